package org.propwatch.analysis.sitefile;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.site.Concrete;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Formwork;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.ingest.reading.BadInputException;

/** Reads {@code floors} and {@code pours}, checking that their props have somewhere to stand. */
final class FloorReader {
    private static final int MAX_FLOORS = 200;

    private final Map<String, Concrete> concretes;
    private final Map<String, PropType> propTypes;
    private final Map<String, Plan> plans;
    private final Map<String, Layout> layouts;
    private final Map<String, Instrument> instruments;
    private final Map<String, Floor> floors = new LinkedHashMap<>();

    FloorReader(
            Field site,
            Map<String, Concrete> concretes,
            Map<String, PropType> propTypes,
            Map<String, Instrument> instruments) {
        this.concretes = concretes;
        this.propTypes = propTypes;
        this.instruments = instruments;
        plans = site.get("plans").each(PlanReader::plan);
        layouts = site.get("layouts").each((id, layout) -> PlanReader.layout(id, layout, plansUsing(id, site)));
    }

    /** Those of the floors above and below every set of props that has this layout. Mistakes are left for the floors to report. */
    private List<Plan> plansUsing(String layout, Field site) {
        List<Field> all =
                site.get("floors").items().stream().filter(Field::isMap).toList();
        Predicate<Field> uses =
                props -> props.isMap() && layout.equals(props.get("layout").optional(Field::text));
        Set<String> poured = site.get("pours").items().stream()
                .filter(pour -> pour.isMap() && uses.test(pour.get("falsework")))
                .map(pour -> pour.get("floor").text())
                .collect(Collectors.toSet());
        return IntStream.range(1, Math.min(all.size(), MAX_FLOORS))
                .filter(i -> uses.test(all.get(i).get("backprops"))
                        || poured.contains(all.get(i).get("id").optional(Field::text)))
                .boxed()
                .flatMap(i -> Stream.of(all.get(i), all.get(i - 1)))
                .map(floor -> plans.get(floor.get("plan").optional(Field::text)))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    Map<String, Layout> layouts() {
        return layouts;
    }

    List<Floor> floors(Field list, ZoneId zone) {
        if (list.items().isEmpty() || list.items().size() > MAX_FLOORS) {
            throw list.mistake("floors should list from 1 to " + MAX_FLOORS + " floors, from the bottom up");
        }
        for (Field field : list.items()) {
            Floor floor = floor(field, zone);
            if (field.get("backprops").isPresent()) {
                floor = floor.withBackprops(props(field.get("backprops"), floor));
            }
            if (floors.put(floor.id(), floor) != null) {
                throw field.mistake("there are two floors called " + floor.id() + ". Give each its own id");
            }
        }
        return List.copyOf(floors.values());
    }

    private Floor floor(Field field, ZoneId zone) {
        field.keys(
                "id",
                "plan",
                "span_m",
                "concrete",
                "thickness_mm",
                "clear_height_m",
                "service_kpa",
                "ultimate_kpa",
                "agreed_limit_kpa",
                "agreed_from_mpa",
                "agreed_from_cylinder_mpa",
                "reinforcement",
                "long_term",
                "stored_kpa",
                "modulus_gpa",
                "stiffness_factor",
                "column_temperature",
                "column_temperature_unit",
                "concrete_temperature",
                "concrete_temperature_unit",
                "ground",
                "backprops");
        String id = field.get("id").text();
        if (field.get("ground").flag()) {
            if (!floors.isEmpty()) {
                throw field.get("ground")
                        .mistake("only the first floor can be the ground. List floors from the bottom up");
            }
            Concrete none = new Concrete("ground", 0, Concrete.CementClass.N, Collections.emptyNavigableMap());
            return new Floor(id, 0, null, 0, none, 0, 0, 0, null, null, 0, null, 1, null, null, true, null);
        }
        Plan plan = field.get("plan").optional(name -> name.reference("plan", plans));
        if (plan == null && !field.get("span_m").isPresent()) {
            throw field.mistake("floor " + id + " needs a plan or a span_m");
        }
        SlabDesign design = DesignReader.read(field, zone);
        double thicknessMm = field.get("thickness_mm").number(75, 3000);
        if (plan != null
                && plan.columns().stream()
                        .anyMatch(column -> requireNonNullElse(column.steel().depthMm(), 0.0) >= thicknessMm)) {
            throw field.get("thickness_mm")
                    .mistake(id + " is no thicker than a depth_mm in the columns of plan " + plan.id()
                            + ". That is the depth to the centre of the bars");
        }
        return new Floor(
                id,
                floors.size(),
                plan,
                field.get("span_m").number(1, 30, plan == null ? 0 : plan.spanM()),
                field.get("concrete").reference("concrete", concretes),
                thicknessMm,
                field.get("clear_height_m").number(0.5, 30),
                field.get("service_kpa").number(1, 200),
                field.get("ultimate_kpa").optionalNumber(1, 400),
                field.get("agreed_limit_kpa").optionalNumber(1, 200),
                field.get("stored_kpa").number(0, 100, 0),
                field.get("modulus_gpa").optionalNumber(1, 100),
                field.get("stiffness_factor").number(0.05, 2, 0.5),
                field.get("column_temperature").optional(Field::text),
                field.get("concrete_temperature").optional(Field::text),
                false,
                null,
                field.get("column_temperature_unit").optional(InstrumentReader::temperatureUnit),
                field.get("concrete_temperature_unit").optional(InstrumentReader::temperatureUnit),
                design);
    }

    List<Pour> pours(Field list, ZoneId zone) {
        Map<String, Pour> pours = new LinkedHashMap<>();
        Set<List<String>> heavyZones = new HashSet<>();
        for (Field field : list.items()) {
            Pour pour = pour(field, zone);
            for (Formwork.HeavyZone heavy : pour.formwork().heavyZones()) {
                if (!heavyZones.add(List.of(pour.floor().id(), heavy.id()))) {
                    throw field.get("formwork")
                            .mistake(pour.floor().id() + " has two heavy-load zones called " + heavy.id()
                                    + ". Give each its own name");
                }
            }
            if (pours.put(pour.id(), pour) != null) {
                throw field.mistake("there are two pours called " + pour.id() + ". Give each its own id");
            }
        }
        return List.copyOf(pours.values());
    }

    private Pour pour(Field field, ZoneId zone) {
        field.keys(
                "id",
                "floor",
                "backprop_levels",
                "planned_at",
                "method",
                "area_m",
                "concrete_kpa",
                "working_kpa",
                "falsework_kpa",
                "falsework",
                "formwork",
                "concrete_temperature",
                "predicted_kn");
        Floor floor = field.get("floor").reference("floor", floors);
        Floor support = below(floor, field.get("floor"));
        int levels = field.get("backprop_levels").whole(0, 20);
        List<Floor> propped = new ArrayList<>();
        for (Floor above = support; propped.size() < levels; above = below(above, field)) {
            if (above.backprops() == null) {
                throw field.get("backprop_levels")
                        .mistake("backprop_levels is " + levels + ", but " + above.id()
                                + " has no backprops under it. Add them to that floor, or make it " + propped.size());
            }
            propped.add(above);
        }
        MethodName method = field.get("method").optional(name -> name.as(MethodName::named));
        Pour pour = new Pour(
                field.get("id").text(),
                floor,
                levels,
                field.get("planned_at").optional(at -> at.time(zone)),
                method,
                field.get("area_m").optional(PlanReader::polygon),
                field.get("concrete_kpa").number(0.1, 100, Concrete.WET_KN_PER_M3 * floor.thicknessMm() / 1000),
                field.get("working_kpa").number(0, 20, 0),
                field.get("falsework_kpa").number(0, 20, 0),
                field.get("falsework").optional(legs -> props(legs, floor)),
                predicted(field.get("predicted_kn"), propped, method == MethodName.SUPPLIED),
                field.get("falsework_kpa").isPresent(),
                FormworkReader.read(field.get("formwork"), floor, propTypes),
                field.get("concrete_temperature").optional(Field::text));
        Plan plan = support.plan();
        Geometry shape = pour.shape();
        if (pour.area() != null && plan == null && !support.ground()) {
            throw field.get("area_m")
                    .mistake("area_m needs a plan for " + support.id() + ", the floor that carries the pour");
        }
        if (shape != null && plan != null && Shapes.overlap(shape, plan.slab()).getArea() < 0.25) {
            throw field.mistake("pour " + pour.id() + " is off the slab: no part of it is over " + support.id()
                    + ". Check area_m and the plans");
        }
        return pour;
    }

    private Map<String, Map<String, Double>> predicted(Field field, List<Floor> propped, boolean required) {
        Map<String, Map<String, Double>> predicted = field.each((floorId, forces) -> {
            Floor floor = propped.stream()
                    .filter(candidate -> candidate.id().equals(floorId))
                    .findFirst()
                    .orElseThrow(() -> forces.mistake(floorId + " has no backprops in this pour. "
                            + Names.suggest(
                                    floorId, propped.stream().map(Floor::id).toList())));
            return forces.each((position, force) -> {
                checkPosition(requireNonNull(floor.backprops()).layout(), position, force);
                return force.number(-500, 10_000);
            });
        });
        for (Floor floor : required ? propped : List.<Floor>of()) {
            for (String position : requireNonNull(floor.backprops()).layout().ids()) {
                if (!predicted.getOrDefault(floor.id(), Map.of()).containsKey(position)) {
                    throw field.mistake("method supplied needs predicted_kn for every prop. Add " + position + " under "
                            + floor.id());
                }
            }
        }
        return predicted;
    }

    private PropSet props(Field field, Floor floor) {
        field.keys(
                "type",
                "layout",
                "preload_kn",
                "preload_kpa",
                "instruments",
                "one_for_one",
                "left_in_place",
                "preload_controlled");
        PropType type = field.get("type").reference("prop type", propTypes);
        Layout layout = field.get("layout").reference("layout", layouts);
        checkStanding(layout, floor, field.get("layout"));
        checkStanding(layout, below(floor, field), field.get("layout"));
        Plan plan = floor.plan();
        if (plan == null && layout.areaM2() == null) {
            throw field.get("layout")
                    .mistake(floor.id() + " has no plan, so layout " + layout.id()
                            + " needs area_m2: the area its props support");
        }
        if (field.get("preload_kn").isPresent() && field.get("preload_kpa").isPresent()) {
            throw field.get("preload_kpa").mistake("the preload is given twice. Keep preload_kn or preload_kpa");
        }
        double perPropM2 = plan == null
                ? requireNonNull(layout.areaM2()) / layout.positions().size()
                : plan.slab().getArea()
                        / layout.coordinates().stream()
                                .mapToDouble(plan::shareAt)
                                .sum();
        double preloadKn =
                field.get("preload_kn").number(0, 1000, field.get("preload_kpa").number(0, 20, 0) * perPropM2);
        Set<String> used = new HashSet<>();
        Map<String, Instrument> fitted = field.get("instruments").each((position, name) -> {
            checkPosition(layout, position, name);
            if (!used.add(name.text())) {
                throw name.mistake("instrument " + name.text() + " is on two props under " + floor.id() + ". Keep one");
            }
            return fitted(name, type);
        });
        return new PropSet(
                type,
                layout,
                preloadKn,
                fitted,
                field.get("one_for_one").optional(Field::flag),
                field.get("left_in_place").flag(),
                field.get("preload_controlled").flag());
    }

    private Instrument fitted(Field name, PropType type) {
        Instrument instrument = name.reference("instrument", instruments);
        if (!instrument.kind().givesForce()) {
            throw name.mistake(instrument.id() + " measures " + Names.of(instrument.kind())
                    + ". A prop takes a strain, force or frequency instrument");
        }
        if (type.eaKn() == null
                && instrument.gauges().stream()
                        .anyMatch(gauge -> gauge.kind().givesStrain() && gauge.knPerUe() == null)) {
            throw name.mistake("the strain from " + instrument.id() + " cannot be turned into a force. Give prop type "
                    + type.id() + " an ea_kn, or the instrument a kn_per_ue");
        }
        if (instruments.values().stream()
                .flatMap(other -> other.gauges().stream())
                .anyMatch(gauge -> instrument.id().equals(gauge.dummy()))) {
            throw name.mistake(instrument.id() + " is a dummy, so it must stay unloaded. Take it off this prop");
        }
        return instrument;
    }

    private static void checkPosition(Layout layout, String position, Field where) {
        if (!layout.ids().contains(position)) {
            throw where.mistake("there is no position " + BadInputException.quote(position) + " in layout "
                    + layout.id() + ". " + Names.suggest(position, layout.ids()));
        }
    }

    private static void checkStanding(Layout layout, Floor floor, Field where) {
        Plan plan = floor.plan();
        for (Layout.Position position : plan == null ? List.<Layout.Position>of() : layout.positions()) {
            Coordinate at = position.at();
            if (at == null) {
                throw where.mistake(floor.id() + " has a plan, so layout " + layout.id()
                        + " needs coordinates. Give it a grid, or props: {P1: [x, y]}");
            }
            if (!requireNonNull(plan).holds(at)) {
                throw where.mistake("prop " + position.id() + " of layout " + layout.id() + ", at "
                        + PlanReader.describe(at) + ", is off the slab of " + floor.id()
                        + (plan.holds(new Coordinate(at.x / 1000, at.y / 1000)) && Math.hypot(at.x, at.y) > 200
                                ? ". Positions are in metres, and these look like millimetres"
                                : ". Move it inside the outline and clear of openings"));
            }
        }
    }

    private Floor below(Floor floor, Field where) {
        if (floor.index() == 0) {
            throw where.mistake("nothing is under " + floor.id()
                    + " for props to stand on. List the floor below it first, or {id: G, ground: true}");
        }
        return List.copyOf(floors.values()).get(floor.index() - 1);
    }
}
