package org.propwatch.analysis.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A floor cut into small tiles, each wholly in or out of every zone and every pour. Any load on the floor is then one
 * pressure per tile. A floor with no plan is one tile of unit area.
 */
public final class Tiling {
    public static final String WHOLE_FLOOR = "all";
    private static final double SMALLEST_TILE_M = 1.9;
    private static final int MOST_TILES = 200;

    /** As people say it: "L5 bay-2-1", or "L5" for the whole floor. */
    public static String place(String floor, String zone) {
        return zone.equals(WHOLE_FLOOR) ? floor : floor + " " + zone;
    }

    public record Tile(Geometry shape, double areaM2, Coordinate centre) {}

    /** @param tiles the indices of its tiles */
    public record Zone(String id, Geometry shape, double areaM2, int[] tiles) {
        /** Whether it shares a tile with another zone of the same floor. */
        public boolean overlaps(Zone other) {
            return id.equals(other.id)
                    || Arrays.stream(tiles).anyMatch(tile -> Arrays.binarySearch(other.tiles, tile) >= 0);
        }
    }

    private final @Nullable Plan plan;
    private final List<Tile> tiles = new ArrayList<>();
    private final List<Zone> zones = new ArrayList<>();
    private final Map<String, Integer> indices = new HashMap<>();
    private final boolean covered;

    private record Propping(String layout, double supportedM2) {}

    private final Map<Propping, double[][]> shares = new ConcurrentHashMap<>();

    /** @param pours the footprints of the pours that this floor will carry */
    public Tiling(@Nullable Plan plan, List<Geometry> pours) {
        this.plan = plan;
        Geometry slab = plan == null ? Shapes.box(0, 0, 1, 1) : plan.slab();
        Map<String, Geometry> named = new LinkedHashMap<>(plan == null ? Map.of() : plan.zones());
        List<Geometry> regions = List.of(slab);
        for (Geometry cut :
                Stream.concat(named.values().stream(), pours.stream()).toList()) {
            regions = regions.stream()
                    .flatMap(region -> region.getEnvelopeInternal().intersects(cut.getEnvelopeInternal())
                            ? Stream.of(Shapes.overlap(region, cut), Shapes.without(region, cut))
                            : Stream.of(region))
                    .filter(region -> region.getArea() > 1e-6)
                    .toList();
        }
        double sideM = Math.max(SMALLEST_TILE_M, Math.sqrt(slab.getArea() / MOST_TILES));
        regions.forEach(region -> cut(region, sideM));
        named.put(WHOLE_FLOOR, slab);
        named.forEach((id, shape) -> zones.add(new Zone(id, shape, shape.getArea(), tilesIn(shape))));
        zones.forEach(zone -> indices.put(zone.id, indices.size()));
        covered = zones.stream()
                        .filter(zone -> !zone.id.equals(WHOLE_FLOOR))
                        .mapToDouble(Zone::areaM2)
                        .sum()
                > 0.999 * slab.getArea();
    }

    private void cut(Geometry region, double sideM) {
        Envelope box = region.getEnvelopeInternal();
        long across = Math.max(1, Math.round(box.getWidth() / sideM));
        long up = Math.max(1, Math.round(box.getHeight() / sideM));
        for (int i = 0; i < across; i++) {
            for (int j = 0; j < up; j++) {
                Geometry shape = Shapes.overlap(
                        region,
                        Shapes.box(
                                box.getMinX() + box.getWidth() * i / across,
                                box.getMinY() + box.getHeight() * j / up,
                                box.getMinX() + box.getWidth() * (i + 1) / across,
                                box.getMinY() + box.getHeight() * (j + 1) / up));
                if (shape.getArea() > 1e-6) {
                    tiles.add(new Tile(
                            shape, shape.getArea(), shape.getInteriorPoint().getCoordinate()));
                }
            }
        }
    }

    public List<Tile> tiles() {
        return tiles;
    }

    /** Every zone, the whole floor last. */
    public List<Zone> zones() {
        return zones;
    }

    /** The zones that are checked one by one: the named ones, and the whole floor if they leave any of it out. */
    public List<Zone> parts() {
        return covered ? zones.subList(0, zones.size() - 1) : zones;
    }

    /** Zones that between them hold every tile once: the named ones if they do, and otherwise the whole floor. */
    public List<Zone> regions() {
        return covered ? parts() : List.of(zone(WHOLE_FLOOR));
    }

    public int indexOf(Zone zone) {
        return requireNonNull(indices.get(zone.id));
    }

    public Zone zone(String id) {
        return zones.get(requireNonNull(indices.get(id), id));
    }

    public int[] tilesIn(Geometry shape) {
        return IntStream.range(0, tiles.size())
                .filter(i -> shape.getEnvelopeInternal().contains(tiles.get(i).centre)
                        && shape.intersects(Shapes.point(tiles.get(i).centre)))
                .toArray();
    }

    /** How much of the slab close round a point is in a zone: a half on its edge, whether or not a zone lies beyond. */
    private static double shareAround(Coordinate at, Geometry zone, Geometry slab) {
        Geometry near = Shapes.point(at).buffer(5 * Plan.TOLERANCE_M);
        return Shapes.overlap(near, zone).getArea() / Shapes.overlap(near, slab).getArea();
    }

    /** An even load on one zone, by tile. */
    public double[] on(Zone zone, double kpa) {
        double[] byTile = new double[tiles.size()];
        Arrays.stream(zone.tiles).forEach(tile -> byTile[tile] = kpa);
        return byTile;
    }

    /** The mean over a zone of a value given by tile. */
    public double mean(Zone zone, double[] byTile) {
        double sum = 0;
        double area = 0;
        for (int tile : zone.tiles) {
            sum += byTile[tile] * tiles.get(tile).areaM2;
            area += tiles.get(tile).areaM2;
        }
        return sum / area;
    }

    /**
     * The load that one kN in each prop puts on each zone, in kN/m², as [zone][prop]. A prop on the line between two
     * zones counts half in each.
     *
     * @param supportedM2 the area that the layout supports, used if this floor has no plan
     */
    public double[][] kpaPerKn(Layout layout, double supportedM2) {
        return shares.computeIfAbsent(new Propping(layout.id(), supportedM2), key -> {
            double[][] weights = new double[zones.size()][layout.positions().size()];
            for (int prop = 0; prop < layout.positions().size(); prop++) {
                Coordinate at = layout.positions().get(prop).at();
                if (plan == null || at == null) {
                    weights[zones.size() - 1][prop] = 1 / supportedM2;
                    continue;
                }
                int[] within = IntStream.range(0, zones.size() - 1)
                        .filter(zone -> zones.get(zone).shape.isWithinDistance(Shapes.point(at), Plan.TOLERANCE_M))
                        .toArray();
                for (int zone : within) {
                    double share = covered ? 1.0 / within.length : shareAround(at, zones.get(zone).shape, plan.slab());
                    weights[zone][prop] = plan.shareAt(at) * share / zones.get(zone).areaM2;
                }
                weights[zones.size() - 1][prop] = plan.shareAt(at) / plan.slab().getArea();
            }
            return weights;
        });
    }
}
