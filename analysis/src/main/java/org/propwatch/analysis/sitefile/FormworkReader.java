package org.propwatch.analysis.sitefile;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.falsework.Beams;
import org.propwatch.analysis.falsework.Ss580;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.Bearer;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.PropType;

/** Reads a pour's {@code formwork}. */
final class FormworkReader {
    private enum Code {
        SS580
    }

    private enum TopFlange {
        HELD,
        FREE
    }

    private FormworkReader() {}

    static Formwork read(Field field, Floor floor, Map<String, PropType> propTypes) {
        field.keys(
                "code",
                "loads",
                "heavy_load_zones",
                "continuous_spans",
                "bearers",
                "size_m",
                "tied",
                "tie_kn",
                "friction",
                "braces",
                "beam_section_m2",
                "wall_height_m",
                "tiered",
                "cast_in_layers");
        List<Field> spans = field.get("continuous_spans").items();
        if (spans.size() > 2) {
            throw field.get("continuous_spans")
                    .mistake(
                            "continuous_spans takes one number for each direction in which bearers run on, so two at most");
        }
        Double tieKn = field.get("tie_kn").optionalNumber(1, 100_000);
        return new Formwork(
                field.get("code").optional(code -> code.choice(Code.class)) != null,
                List.copyOf(field.get("heavy_load_zones")
                        .each((id, zone) -> heavyZone(id, zone, floor))
                        .values()),
                spans.stream().map(count -> count.whole(1, 50)).toList(),
                List.copyOf(field.get("bearers").each(FormworkReader::bearer).values()),
                field.get("size_m").isPresent()
                        ? DesignReader.bothWays(field.get("size_m"), side -> side.number(0.5, 500))
                        : List.of(),
                tieKn != null && !field.get("tied").isPresent()
                        ? Boolean.TRUE
                        : field.get("tied").optional(Field::flag),
                tieKn,
                field.get("friction").number(0.01, 1, Formwork.USUAL_FRICTION),
                field.get("braces").optional(braces -> braces(braces, propTypes)),
                new Formwork.Unusual(
                        field.get("beam_section_m2").number(0, 50, 0),
                        field.get("wall_height_m").number(0, 50, 0),
                        field.get("tiered").flag(),
                        field.get("cast_in_layers").flag()),
                field.get("loads").optional(loads -> loads.choice(Formwork.LeastLoads.class)));
    }

    private static Formwork.HeavyZone heavyZone(String id, Field field, Floor floor) {
        field.keys("area_m", "kpa", "point_kn", "bundle_kn");
        Geometry area = field.get("area_m").optional(PlanReader::polygon);
        Plan plan = floor.plan();
        if (floor.zoneIds().contains(id)) {
            throw field.mistake(
                    floor.id() + " already has a zone called " + id + ". Give the heavy-load zone another name");
        }
        if (area != null && (plan == null || Shapes.overlap(area, plan.slab()).getArea() < 0.25)) {
            throw field.get("area_m")
                    .mistake(
                            plan == null
                                    ? "area_m needs a plan for " + floor.id() + ". Leave it out to mean the whole pour"
                                    : "heavy-load zone " + id
                                            + " is off the slab. Check its corners against the outline");
        }
        return new Formwork.HeavyZone(
                id,
                area,
                field.get("kpa").number(0, 100),
                Math.max(
                        field.get("point_kn").number(0, 1000, 0),
                        Ss580.landingKn(field.get("bundle_kn").number(0, 2000, 0))));
    }

    private static Formwork.Braces braces(Field field, Map<String, PropType> propTypes) {
        field.keys("type", "pairs", "angle_deg", "length_m");
        return new Formwork.Braces(
                field.get("type").reference("prop type", propTypes),
                field.get("pairs").whole(1, 2000),
                field.get("angle_deg").number(5, 85),
                field.get("length_m").optionalNumber(0.3, 40));
    }

    private static Bearer bearer(String id, Field field) {
        field.keys("span_m", "spacing_m", "catalogue", "timber", "steel");
        List<Bearer.Make> makes = Stream.of(
                        field.get("catalogue").optional(FormworkReader::catalogue),
                        field.get("timber").optional(FormworkReader::timber),
                        field.get("steel").optional(FormworkReader::steel))
                .filter(Objects::nonNull)
                .toList();
        if (makes.size() != 1) {
            throw field.mistake("bearer " + id + " needs just one of catalogue, timber and steel");
        }
        return new Bearer(
                id, field.get("span_m").number(0.1, 30), field.get("spacing_m").number(0.05, 10), makes.get(0));
    }

    private static Bearer.Make catalogue(Field field) {
        field.keys("safe_kn_per_m", "safe_kn", "factor_of_safety");
        return new Bearer.Catalogue(
                field.get("safe_kn_per_m").number(0.1, 1000),
                field.get("safe_kn").optionalNumber(0.1, 2000),
                field.get("factor_of_safety").number(1, 10));
    }

    private static Bearer.Make timber(Field field) {
        field.keys("width_mm", "depth_mm", "class", "bending_mpa", "shear_mpa", "modulus_gpa", "deflection_mm");
        if (field.get("class").isPresent()
                && !field.get("class").text().toLowerCase(Locale.ROOT).startsWith("sc")) {
            throw field.get("class")
                    .mistake(
                            "class should be one of SC1 to SC9. For timber graded another way, such as C24, give its permissible bending_mpa instead");
        }
        return new Bearer.Timber(
                field.get("width_mm").number(20, 500),
                field.get("depth_mm").number(20, 1000),
                field.get("bending_mpa").isPresent()
                        ? field.get("bending_mpa").number(1, 50)
                        : field.get("class").choice(Beams.TimberClass.class).bendingMpa(),
                field.get("shear_mpa").optionalNumber(0.1, 10),
                field.get("modulus_gpa").optionalNumber(1, 30),
                field.get("deflection_mm").optionalNumber(0.1, 100));
    }

    private static Bearer.Make steel(Field field) {
        field.keys(
                "depth_mm",
                "width_mm",
                "iz_cm4",
                "it_cm4",
                "iw_cm6",
                "wpl_cm3",
                "fy_mpa",
                "c1",
                "welded",
                "top_flange");
        return new Bearer.Steel(
                field.get("depth_mm").number(50, 2000),
                field.get("width_mm").number(30, 1000),
                1e4 * field.get("iz_cm4").number(1, 2e5),
                1e4 * field.get("it_cm4").number(0.1, 2e4),
                1e6 * field.get("iw_cm6").number(10, 2e8),
                1e3 * field.get("wpl_cm3").number(5, 5e4),
                field.get("fy_mpa").number(100, 1000),
                field.get("c1").number(1, 3, 1),
                field.get("welded").flag(),
                field.get("top_flange").choice(TopFlange.class) == TopFlange.HELD);
    }
}
