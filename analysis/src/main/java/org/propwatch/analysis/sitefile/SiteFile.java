package org.propwatch.analysis.sitefile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.site.CheckSettings;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.EventOrder;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.CodePages;
import org.propwatch.ingest.text.TextInput;

/** Reads a site file. */
public final class SiteFile {
    public static final int MAX_BYTES = 4 << 20;
    private static final Pattern ID = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

    private static final Pattern ENCODING = Pattern.compile("(?im)^#[-* ]*+(?:en)?coding *+[:=] *+([\\w-]++)");
    private static final Pattern COMMENT = Pattern.compile("^((?:\"[^\"]*+\"|'[^']*+'|[^#]|(?<=\\S)#)*+)#.*");

    private SiteFile() {}

    /** @throws BadInputException naming the file, the line, the cause and what to do */
    public static Site read(Path file) {
        return parse(text(file), file.toString());
    }

    /** The text of a YAML file, in whatever encoding it was saved. */
    public static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return text(in.readNBytes(MAX_BYTES + 1), file.toString());
        } catch (IOException e) {
            throw BadInputException.unreadable(file, e);
        }
    }

    /**
     * The text of a YAML file. One that is not Unicode is Windows-1252, unless a comment names its encoding.
     *
     * @param name what to call it in messages
     * @throws BadInputException if it is too large, or if anything but its comments seems to be in another code page
     */
    public static String text(byte[] bytes, String name) {
        if (bytes.length > MAX_BYTES) {
            throw new BadInputException(name + ": over the limit of 4 MiB, so not a site file");
        }
        AtomicBoolean guessed = new AtomicBoolean();
        String text = TextInput.decode(bytes, null, () -> guessed.set(true));
        if (!guessed.get()) {
            return text;
        }
        Matcher declared = ENCODING.matcher(text);
        boolean stated = declared.find();
        if (stated) {
            try {
                text = TextInput.decode(bytes, CodePages.named(declared.group(1)), () -> {});
            } catch (BadInputException e) {
                throw e.at(name + ": line "
                        + text.substring(0, declared.end()).lines().count());
            }
        }
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String content = COMMENT.matcher(lines.get(i)).replaceFirst("$1").strip();
            if (stated ? content.contains("\ufffd") : CodePages.looksGarbled(content)) {
                throw new BadInputException(name + ": line " + (i + 1) + ": " + BadInputException.quote(content)
                        + " seems to be in another code page. Save the file as UTF-8, or start it with a line that says"
                        + " which: # encoding: " + CodePages.CHOICES);
            }
        }
        return text;
    }

    /** @param name what to call the text in messages */
    public static Site parse(String yaml, String name) {
        try {
            return site(Field.parse(yaml, "the site file"));
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private static Site site(Field root) {
        root.keys(
                "format",
                "id",
                "name",
                "timezone",
                "rehearsal",
                "concretes",
                "prop_types",
                "plans",
                "layouts",
                "instruments",
                "floors",
                "pours",
                "limits",
                "events",
                "mappings",
                "checks",
                "units");
        if (root.get("format").number(0, 1e6) != 1) {
            throw root.get("format")
                    .mistake("format " + root.get("format").text()
                            + " is not one that this PropWatch reads. Use format: 1, or upgrade");
        }
        String id = root.get("id").as(SiteFile::checkId);
        ZoneId zone = root.get("timezone").as(SiteFile::zone);
        Map<String, PropType> propTypes = root.get("prop_types").each(SiteFile::propType);
        Map<String, Field> instrumentFields = root.get("instruments").entries();
        Map<String, Instrument> instruments = root.get("instruments")
                .each((name, field) -> new InstrumentReader(instrumentFields, field).read(name, zone));
        FloorReader reader =
                new FloorReader(root, root.get("concretes").each(ConcreteReader::read), propTypes, instruments);
        Site site = new Site(
                id,
                root.get("name").isPresent() ? root.get("name").text() : id,
                zone,
                root.get("rehearsal").flag(),
                propTypes,
                reader.layouts(),
                instruments,
                reader.floors(root.get("floors"), zone),
                reader.pours(root.get("pours"), zone),
                limits(root.get("limits")),
                List.of(),
                List.copyOf(root.get("mappings").each(MappingReader::read).values()),
                checks(root.get("checks")),
                root.get("units").choice(Units.SI),
                Map.of());
        instrumentFields.forEach((name, field) -> checkPlace(site, requireNonNull(instruments.get(name)), field));
        List<Field> written = root.get("events").items();
        List<Event> events =
                written.stream().map(event -> EventReader.read(event, site)).toList();
        Map<Event, String> reasons = new HashMap<>();
        for (int i = 0; i < events.size(); i++) {
            if (written.get(i).get("reason").isPresent()) {
                reasons.put(events.get(i), written.get(i).get("reason").text());
            }
            Optional<String> objection = EventOrder.objection(events.get(i), events);
            if (objection.isPresent()) {
                throw written.get(i).mistake(objection.get());
            }
        }
        return site.withEvents(events, reasons);
    }

    /** Returns the text if it can be a site's id. */
    public static String checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new BadInputException(
                    BadInputException.quote(id)
                            + " cannot be a site id, which is part of topics and addresses. Use up to 64 letters, digits, dots, dashes and underscores");
        }
        return id;
    }

    /** A zone by its IANA name in any letter case, or a fixed offset. */
    public static ZoneId zone(String name) {
        try {
            return ZoneId.of(ZoneId.getAvailableZoneIds().stream()
                    .filter(name::equalsIgnoreCase)
                    .findFirst()
                    .orElse(name));
        } catch (DateTimeException e) {
            throw new BadInputException(BadInputException.quote(name) + " is not a time zone. "
                    + Names.nearest(name, ZoneId.getAvailableZoneIds())
                            .map(near -> "Did you mean \"" + near + "\"?")
                            .orElse("Use a name such as Europe/London, or an offset such as +01:00"));
        }
    }

    private static void checkPlace(Site site, Instrument instrument, Field field) {
        Plan plan = instrument.floor() == null
                ? null
                : field.get("floor").as(site::floor).plan();
        if (plan != null && instrument.at() != null && !plan.holds(instrument.at())) {
            throw field.get("at_m")
                    .mistake(instrument.id() + " is off the slab of " + instrument.floor()
                            + ". Check at_m against the outline");
        }
    }

    private static CheckSettings checks(Field field) {
        field.keys("self_weight_factor", "load_factor", "cold_night_c");
        boolean factored = field.get("self_weight_factor").isPresent()
                || field.get("load_factor").isPresent();
        return new CheckSettings(
                factored ? field.get("self_weight_factor").number(1, 3) : null,
                factored ? field.get("load_factor").number(1, 3) : null,
                field.get("cold_night_c").number(0, 50, CheckSettings.USUAL.coldNightC()));
    }

    private static PropType propType(String id, Field field) {
        field.keys(
                "material",
                "stiffness_kn_per_mm",
                "ea_kn",
                "safe_load_kn",
                "factor_of_safety",
                "section",
                "braces",
                "plate_mm");
        return new PropType(
                id,
                material(field.get("material")),
                field.get("stiffness_kn_per_mm").number(0.1, 1e9),
                field.get("ea_kn").optionalNumber(1000, 1e7),
                field.get("safe_load_kn").optionalNumber(0.5, 5000),
                field.get("factor_of_safety").optionalNumber(1, 10),
                field.get("section").optional(SiteFile::section),
                field.get("braces").isPresent() ? field.get("braces").whole(0, 20) : 0,
                field.get("plate_mm").number(40, 1000, PropType.USUAL_PLATE_MM));
    }

    private static PropType.Material material(Field field) {
        return field.text().equalsIgnoreCase("aluminum")
                ? PropType.Material.ALUMINIUM
                : field.choice(PropType.Material.class);
    }

    private static PropType.Section section(Field field) {
        field.keys("outer_mm", "wall_mm", "fy_mpa", "curve");
        double outerMm = field.get("outer_mm").number(20, 1000);
        return new PropType.Section(
                outerMm,
                field.get("wall_mm").number(0.5, outerMm / 2),
                field.get("fy_mpa").number(50, 1000),
                field.get("curve").choice(PropType.Curve.class));
    }

    private static Limits limits(Field field) {
        field.keys(
                "stale_after_s",
                "slab_amber",
                "prop_amber",
                "unloaded_fraction",
                "unloaded_kn",
                "deviation_fraction",
                "deviation_kpa",
                "sway_fraction",
                "clear_margin",
                "clear_after_s",
                "factor_of_safety");
        return new Limits(
                field.get("stale_after_s").number(1, 1e10, 300),
                field.get("slab_amber").number(0.1, 1, 0.95),
                field.get("prop_amber").number(0.1, 1, 0.8),
                field.get("unloaded_fraction").number(0, 1, 0.2),
                field.get("unloaded_kn").number(0, 1000, 3),
                field.get("deviation_fraction").number(0.01, 1, 0.25),
                field.get("deviation_kpa").number(0, 100, 0.5),
                field.get("sway_fraction").number(0.0001, 0.1, 0.0015),
                field.get("clear_margin").number(0, 0.5, 0.03),
                field.get("clear_after_s").number(0, 86_400, 120),
                field.get("factor_of_safety").optionalNumber(1, 10));
    }
}
