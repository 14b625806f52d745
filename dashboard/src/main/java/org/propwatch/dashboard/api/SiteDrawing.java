package org.propwatch.dashboard.api;

import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.plan.Markings;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plan.Shapes;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.mapping.Mapping;

/**
 * What the pages need to draw a site and to offer its names in forms. Lengths are in metres.
 *
 * @param floors from the bottom up
 */
record SiteDrawing(
        String id,
        String name,
        String timezone,
        boolean rehearsal,
        int version,
        Limits limits,
        List<Level> floors,
        Map<String, Drawing> plans,
        List<PourSummary> pours,
        List<InstrumentSummary> instruments,
        Set<String> layouts,
        List<String> mappings,
        Units units) {

    /** @param tiles the outline of each tile that a pour's {@code filled} shares refer to; only if it carries a pour */
    record Level(
            String id,
            boolean ground,
            @Nullable String plan,
            double thicknessMm,
            double serviceKpa,
            List<String> zones,
            double preloadKn,
            @Nullable String layout,
            List<Place> props,
            List<List<List<double[]>>> tiles) {}

    record Place(
            String id,
            @Nullable Double xM,
            @Nullable Double yM,
            @Nullable String instrument) {}

    /** Each shape is a list of rings, and each ring a list of [x, y]. A column is [x, y, width, depth]; a wall [x0, y0, x1, y1, thickness]. */
    record Drawing(
            List<List<double[]>> slab,
            List<double[]> columns,
            List<double[]> walls,
            List<Region> zones,
            Map<String, List<double[]>> gridLines,
            Markings.@Nullable Underlay underlay) {}

    record Region(String id, List<List<double[]>> shape, double[] centre) {}

    record PourSummary(
            String id,
            String floor,
            int backpropLevels,
            @Nullable Instant plannedAt,
            @Nullable String method,
            double concreteKpa,
            List<Place> gaugedLegs,
            List<HeavyZone> heavyLoadZones) {}

    /** @param shape empty if the floor has no plan */
    record HeavyZone(String id, List<List<double[]>> shape, double kpa, double pointKn) {}

    record InstrumentSummary(String id, Gauge.Kind kind, Set<String> channels) {}

    static SiteDrawing of(Engine engine, int version) {
        return of(engine.site(), engine.building(), version);
    }

    static SiteDrawing of(Site site, Building building, int version) {
        Map<String, Drawing> plans = new LinkedHashMap<>();
        site.floors().stream()
                .map(Floor::plan)
                .filter(Objects::nonNull)
                .forEach(plan -> plans.computeIfAbsent(plan.id(), id -> drawing(plan)));
        return new SiteDrawing(
                site.id(),
                site.name(),
                site.timezone().getId(),
                site.rehearsal(),
                version,
                site.limits(),
                site.floors().stream().map(floor -> level(building, floor)).toList(),
                plans,
                site.pours().stream()
                        .map(pour -> new PourSummary(
                                pour.id(),
                                pour.floor().id(),
                                pour.backpropLevels(),
                                pour.plannedAt(),
                                pour.method() == null ? null : pour.method().label(),
                                pour.concreteKpa(),
                                places(pour.falsework()).stream()
                                        .filter(leg -> leg.instrument() != null)
                                        .toList(),
                                pour.formwork().heavyZones().stream()
                                        .map(zone -> {
                                            Geometry area = zone.area() != null ? zone.area() : pour.shape();
                                            return new HeavyZone(
                                                    zone.id(),
                                                    area == null ? List.of() : rings(area),
                                                    zone.kpa(),
                                                    zone.pointKn());
                                        })
                                        .toList()))
                        .toList(),
                site.instruments().values().stream()
                        .map(instrument ->
                                new InstrumentSummary(instrument.id(), instrument.kind(), instrument.channels()))
                        .toList(),
                site.layouts().keySet(),
                site.mappings().stream().map(Mapping::id).toList(),
                site.units());
    }

    private static List<Place> places(@Nullable PropSet props) {
        return props == null
                ? List.of()
                : props.layout().positions().stream()
                        .map(position -> {
                            Coordinate at = position.at();
                            Instrument instrument = props.instruments().get(position.id());
                            return new Place(
                                    position.id(),
                                    at == null ? null : at.x,
                                    at == null ? null : at.y,
                                    instrument == null ? null : instrument.id());
                        })
                        .toList();
    }

    private static Level level(Building building, Floor floor) {
        return level(
                floor,
                floor.plan() == null || building.poursOn(floor).isEmpty()
                        ? List.of()
                        : building.tiling(floor).tiles());
    }

    static Level level(Floor floor, List<Tiling.Tile> tiles) {
        PropSet props = floor.backprops();
        Plan plan = floor.plan();
        return new Level(
                floor.id(),
                floor.ground(),
                plan == null ? null : plan.id(),
                floor.thicknessMm(),
                floor.serviceKpa(),
                floor.zoneIds(),
                props == null ? 0 : props.preloadKn(),
                props == null ? null : props.layout().id(),
                places(props),
                tiles.stream().map(tile -> rings(tile.shape())).toList());
    }

    static Drawing drawing(Plan plan) {
        Map<String, Geometry> zones = plan.zones().isEmpty() ? Map.of(Tiling.WHOLE_FLOOR, plan.slab()) : plan.zones();
        Map<String, List<double[]>> gridLines = new LinkedHashMap<>();
        plan.markings()
                .gridLines()
                .forEach((name, line) -> gridLines.put(name, List.of(point(line.p0), point(line.p1))));
        return new Drawing(
                rings(plan.slab()),
                plan.columns().stream()
                        .map(column -> new double[] {column.at().x, column.at().y, column.sizeXM(), column.sizeYM()})
                        .toList(),
                plan.walls().stream()
                        .map(wall -> new double[] {
                            wall.line().p0.x, wall.line().p0.y, wall.line().p1.x, wall.line().p1.y, wall.thicknessM()
                        })
                        .toList(),
                zones.entrySet().stream()
                        .map(zone -> new Region(
                                zone.getKey(), rings(zone.getValue()), point(Shapes.middle(zone.getValue()))))
                        .toList(),
                gridLines,
                plan.markings().underlay());
    }

    private static List<List<double[]>> rings(Geometry shape) {
        Geometry edges = shape.getBoundary();
        return IntStream.range(0, edges.getNumGeometries())
                .mapToObj(i -> Arrays.stream(edges.getGeometryN(i).getCoordinates())
                        .map(SiteDrawing::point)
                        .toList())
                .toList();
    }

    private static double[] point(Coordinate at) {
        return new double[] {Math.rint(at.x * 1000) / 1000, Math.rint(at.y * 1000) / 1000};
    }
}
