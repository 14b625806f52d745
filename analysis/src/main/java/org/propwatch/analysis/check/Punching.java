package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNull;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.plan.ColumnKind;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.PunchingSteel;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.SlabDesign;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.OnSlab;
import org.propwatch.analysis.structure.Vectors;

/** Punching of a slab at its columns. */
public final class Punching {
    private static final double MOST_SPAN_RATIO = 1.25;

    /** @param forceKn unfactored
     * @param known whether a use under 1 can be relied on */
    public record Use(String column, double forceKn, double use, boolean known) {}

    private record Column(
            String name, @Nullable Coordinate at, @Nullable Strength strength, ColumnHead head) {}

    private Punching() {}

    /** Whether the site file gives what any column of this floor needs. */
    public static boolean appliesTo(Floor floor) {
        Plan plan = floor.plan();
        return plan == null
                ? floor.design().column() != null && floor.design().atColumns().depthMm() != null
                : plan.columns().stream()
                        .anyMatch(column ->
                                column.steel().over(floor.design().atColumns()).depthMm() != null);
    }

    /** Works out how each load reaches the columns, while the slabs are factorised. */
    public static void prepare(Building building, Assembly assembly) {
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            Floor floor = assembly.floor(slab);
            if (floor.plan() != null && appliesTo(floor)) {
                building.columnForces(
                        floor,
                        new OnSlab(
                                new double[assembly.tiling(slab).tiles().size()],
                                Stream.concat(
                                                IntStream.of(slab - 1, slab)
                                                        .filter(level -> level >= 0 && level < assembly.levels())
                                                        .mapToObj(assembly::props),
                                                building.poursOn(floor).stream()
                                                        .map(Pour::falsework)
                                                        .filter(Objects::nonNull))
                                        .map(props -> new OnSlab.Forces(props.layout(), new double[props.count()]))
                                        .toList()));
            }
        }
    }

    /** With no working, for each step of the live model. */
    public static List<Use> uses(LoadedSlab slab) {
        return columns(slab).stream()
                .map(column -> new Use(
                        column.name,
                        column.head.forceKn(),
                        column.head.use(slab.building().site().checks(), null),
                        Strength.isKnown(column.strength) && !isTooWeak(column)))
                .toList();
    }

    static List<Check> checks(LoadedSlab slab) {
        Floor floor = slab.floor();
        Plan plan = floor.plan();
        List<Check> checks = new ArrayList<>(
                columns(slab).stream().map(column -> check(slab, column)).toList());
        if (plan == null
                ? checks.isEmpty()
                : freeStanding(slab.building(), plan).size() > checks.size()) {
            checks.add(
                    Check.notChecked(
                            Check.Kind.PUNCHING,
                            floor.id(),
                            Tiling.WHOLE_FLOOR,
                            plan == null
                                    ? "The slab's bars and the size of its worst column are not stated. In the site file, give the floor reinforcement: {code, depth_mm, top_ratio, column: {area_m2, size_mm}}."
                                    : "The slab's bars are not stated. In the site file, give the floor reinforcement: {code, depth_mm, top_ratio}."));
        }
        if (plan != null && hasWallEnd(plan)) {
            checks.add(Check.notChecked(
                    Check.Kind.PUNCHING,
                    floor.id(),
                    "wall ends",
                    "Punching at the ends and corners of walls is left to the designer."));
        }
        return checks;
    }

    private static Check check(LoadedSlab slab, Column column) {
        Working working = new Working();
        double use = column.head.use(slab.building().site().checks(), working);
        String flag = flag(slab, column);
        return Check.of(
                        Check.Kind.PUNCHING,
                        slab.floor().id(),
                        column.name,
                        use,
                        say(
                                "%s puts %.1f kN on %s: with load factors, %.0f%% of its punching resistance.%s",
                                slab.floor().id(), column.head.forceKn(), column.name, 100 * use, flag),
                        working.lines())
                .unlessUnknown(column.strength)
                .unless(
                        isTooWeak(column),
                        "The concrete of " + slab.floor().id()
                                + " is under 12 N/mm² on cylinders, where the code does not apply.");
    }

    private static boolean isTooWeak(Column column) {
        return column.head.fckMpa() < En1992.LEAST_FCK_MPA - 1e-9;
    }

    private static List<Column> columns(LoadedSlab slab) {
        Floor floor = slab.floor();
        Plan plan = floor.plan();
        if (!appliesTo(floor)) {
            return List.of();
        }
        if (plan == null) {
            SlabDesign.Column stated = requireNonNull(floor.design().column());
            double imposedKpa = slab.loadKpa(slab.tiling().zone(Tiling.WHOLE_FLOOR)) - floor.selfWeightKpa();
            return List.of(column(
                    slab,
                    "the worst column",
                    null,
                    Seating.stated(stated.kind(), stated.firstMm(), stated.secondMm()),
                    floor.design().atColumns(),
                    new double[] {floor.selfWeightKpa() * stated.areaM2(), 0, 0},
                    new double[] {imposedKpa * stated.areaM2(), 0, 0}));
        }
        Building building = slab.building();
        double[] own = building.kept(
                List.of("own weight", plan, floor.index()),
                () -> building.columnForces(floor, OnSlab.even(slab.tiling(), floor.selfWeightKpa())));
        double[] rest = building.columnForces(floor, slab.imposed());
        Map<Integer, Seating> seatings =
                building.kept(List.of("seatings", plan, floor.design().atColumns()), () -> seatings(building, floor));
        double longestMm = seatings.keySet().stream()
                .filter(i -> plan.columns().get(i).steel().resistanceKn() == null)
                .mapToDouble(i -> perimeterMm(seatings.get(i), steel(floor, i)))
                .max()
                .orElse(1);
        List<Column> columns = new ArrayList<>();
        seatings.forEach((i, seating) -> {
            Plan.Column column = plan.columns().get(i);
            PunchingSteel steel = steel(floor, i);
            // The floor's figure is for its best-placed column. The same links give less on a shorter perimeter.
            if (steel.resistanceKn() != null && column.steel().resistanceKn() == null) {
                steel = new PunchingSteel(
                        steel.code(),
                        steel.depthMm(),
                        steel.topRatio(),
                        steel.resistanceKn() * perimeterMm(seating, steel) / longestMm);
            }
            columns.add(column(
                    slab,
                    building.kept(List.of("name", plan, i), () -> plan.nameOf(column)),
                    column.at(),
                    seating,
                    steel,
                    Arrays.copyOfRange(own, 3 * i, 3 * i + 3),
                    Arrays.copyOfRange(rest, 3 * i, 3 * i + 3)));
        });
        return columns;
    }

    /** Of each column that can be checked, by its place in the plan. */
    private static Map<Integer, Seating> seatings(Building building, Floor floor) {
        Plan plan = requireNonNull(floor.plan());
        Map<Integer, Seating> seatings = new LinkedHashMap<>();
        for (int i : freeStanding(building, plan)) {
            Plan.Column column = plan.columns().get(i);
            Double dMm = steel(floor, i).depthMm();
            if (dMm != null) {
                seatings.put(i, Seating.in(plan, column.at(), 1000 * column.sizeXM(), 1000 * column.sizeYM(), dMm));
            }
        }
        return seatings;
    }

    private static PunchingSteel steel(Floor floor, int column) {
        return requireNonNull(floor.plan())
                .columns()
                .get(column)
                .steel()
                .over(floor.design().atColumns());
    }

    private static double perimeterMm(@Nullable Seating seating, PunchingSteel steel) {
        return requireNonNull(seating).controlPerimeterMm(requireNonNull(steel.depthMm()));
    }

    private static Column column(
            LoadedSlab slab,
            String name,
            @Nullable Coordinate at,
            Seating seating,
            PunchingSteel steel,
            double[] own,
            double[] rest) {
        Strength strength = slab.strength().at(at);
        return new Column(
                name,
                at,
                strength,
                new ColumnHead(
                        seating,
                        steel,
                        requireNonNull(steel.depthMm()),
                        slab.cubeMpa(strength),
                        slab.floor().concrete().fcuMpa(),
                        own,
                        rest));
    }

    /** A column in a wall is part of that wall. */
    private static List<Integer> freeStanding(Building building, Plan plan) {
        return building.kept(
                List.of("free-standing", plan),
                () -> IntStream.range(0, plan.columns().size())
                        .filter(i -> plan.walls().stream()
                                .noneMatch(wall -> wall.line()
                                                .distance(plan.columns().get(i).at())
                                        <= Plan.TOLERANCE_M))
                        .boxed()
                        .toList());
    }

    /** A wall that runs to another at the slab's edge has no slab round its end. */
    private static boolean hasWallEnd(Plan plan) {
        return plan.walls().stream()
                .anyMatch(wall -> Stream.of(wall.line().p0, wall.line().p1)
                        .anyMatch(
                                end -> plan.slab().getExteriorRing().distance(Shapes.point(end)) > wall.thicknessM()));
    }

    /** Where the fixed β of Figure 6.21N may be too low. */
    private static String flag(LoadedSlab slab, Column column) {
        Plan plan = slab.floor().plan();
        Coordinate at = column.at;
        if (plan == null
                || at == null
                || (column.head.steel().code() == PunchingSteel.Code.ACI318
                        && column.head.seating().actsAs() == ColumnKind.INTERIOR)) {
            return "";
        }
        Tiling tiling = slab.tiling();
        DoubleSummaryStatistics round = IntStream.range(0, tiling.tiles().size())
                .filter(tile -> tiling.tiles().get(tile).centre().distance(at) < plan.spanM() / 2)
                .mapToDouble(tile -> slab.loads().appliedKpa()[tile])
                .summaryStatistics();
        String why = round.getMax() - round.getMin() > 1
                ? "it is at the edge of a part pour"
                : slab.building().kept(List.of("uneven", plan, at), () -> hasUnevenSpans(plan, at))
                        ? "its spans differ by over 25%"
                        : "";
        return why.isEmpty() ? "" : " Ask the designer about its moment, since " + why + ".";
    }

    private static boolean hasUnevenSpans(Plan plan, Coordinate at) {
        List<Coordinate> others = Stream.concat(
                        plan.columns().stream().map(Plan.Column::at),
                        plan.walls().stream().map(wall -> wall.line().closestPoint(at)))
                .filter(other -> other.distance(at) > 0.5)
                .sorted(Comparator.comparingDouble(at::distance))
                .toList();
        double first = others.isEmpty() ? 0 : Angle.angle(at, others.get(0));
        double[] spansM = Vectors.of(
                4,
                quarter -> others.stream()
                        .filter(other ->
                                Angle.diff(Angle.angle(at, other), Angle.normalize(first + quarter * Math.PI / 2))
                                        < Math.PI / 8)
                        .mapToDouble(at::distance)
                        .findFirst()
                        .orElse(Double.NaN));
        return IntStream.range(0, 2)
                .anyMatch(i -> Math.max(spansM[i], spansM[i + 2])
                        > MOST_SPAN_RATIO * Math.min(spansM[i], spansM[i + 2]) + 1e-9);
    }
}
