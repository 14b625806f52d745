package org.propwatch.analysis.happening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Vectors;

/**
 * One order in which a floor may be poured. Each tile fills evenly while the whole pour goes from one share to another.
 *
 * @param likelihood before any gauge is looked at, among all courses
 */
record PourCourse(double[] from, double[] to, double likelihood) {
    private static final int DIRECTIONS = 16;
    /** Assumed: most floors are poured in strips from one side. The other kinds of course share the rest. */
    private static final double IN_STRIPS = 0.6;

    /** Assumed: few floors rise evenly all over, in thin layers or from several hoses at once. */
    private static final double IN_LAYERS = 0.02;

    static List<PourCourse> over(Tiling tiling, double[] weights) {
        List<Coordinate> centres =
                tiling.tiles().stream().map(Tiling.Tile::centre).toList();
        Envelope box = new Envelope();
        IntStream.range(0, weights.length)
                .filter(tile -> weights[tile] > 0)
                .forEach(tile ->
                        box.expandToInclude(tiling.tiles().get(tile).shape().getEnvelopeInternal()));
        List<List<int[]>> others = List.of(
                directions()
                        .filter(direction -> !isSquare(direction))
                        .mapToObj(direction -> along(centres, direction))
                        .toList(),
                rowsOfZones(tiling, centres),
                fans(centres, box));
        List<PourCourse> courses = new ArrayList<>();
        directions()
                .filter(PourCourse::isSquare)
                .forEach(direction -> courses.add(inOrder(along(centres, direction), weights, IN_STRIPS / 4)));
        others.forEach(kind -> kind.forEach(turns ->
                courses.add(inOrder(turns, weights, (1 - IN_STRIPS - IN_LAYERS) / others.size() / kind.size()))));
        courses.add(inOrder(new int[weights.length], weights, IN_LAYERS));
        return courses;
    }

    private static IntStream directions() {
        return IntStream.range(0, DIRECTIONS);
    }

    private static boolean isSquare(int direction) {
        return direction % (DIRECTIONS / 4) == 0;
    }

    /** From each corner and along each axis, either turning at the end of a row or going back to its start. */
    private static List<int[]> rowsOfZones(Tiling tiling, List<Coordinate> centres) {
        Coordinate[] zoneCentres = new Coordinate[centres.size()];
        for (Tiling.Zone zone : tiling.regions()) {
            Coordinate centre = zone.shape().getEnvelopeInternal().centre();
            Arrays.stream(zone.tiles()).forEach(tile -> zoneCentres[tile] = centre);
        }
        List<int[]> all = new ArrayList<>();
        for (int direction : directions().filter(PourCourse::isSquare).toArray()) {
            int[] strip = along(centres, direction);
            for (int side : new int[] {-1, 1}) {
                int[] row = along(Arrays.asList(zoneCentres), direction + side * DIRECTIONS / 4);
                for (int oddRows : new int[] {-1, 1}) {
                    all.add(IntStream.range(0, row.length)
                            .map(tile -> 2 * row.length * row[tile] + (row[tile] % 2 == 0 ? 1 : oddRows) * strip[tile])
                            .toArray());
                }
            }
        }
        return all;
    }

    /** Outwards from each corner and the middle of each side, and inwards from two opposite sides. */
    private static List<int[]> fans(List<Coordinate> centres, Envelope box) {
        List<int[]> all = new ArrayList<>();
        Coordinate middle = box.centre();
        for (double x : new double[] {box.getMinX(), middle.x, box.getMaxX()}) {
            for (double y : new double[] {box.getMinY(), middle.y, box.getMaxY()}) {
                if (x != middle.x || y != middle.y) {
                    all.add(turns(centres, new Coordinate(x, y)::distance));
                }
            }
        }
        all.add(turns(centres, at -> -Math.abs(at.x - middle.x)));
        all.add(turns(centres, at -> -Math.abs(at.y - middle.y)));
        return all;
    }

    private static int[] along(List<Coordinate> points, int direction) {
        double angle = 2 * Math.PI * direction / DIRECTIONS;
        return turns(points, at -> at.x * Math.cos(angle) + at.y * Math.sin(angle));
    }

    /** Each point's turn, from 0, in order of a distance. Those within half a metre of a turn's first point share it. */
    private static int[] turns(List<Coordinate> points, ToDoubleFunction<Coordinate> distanceM) {
        double[] alongM = points.stream().mapToDouble(distanceM).toArray();
        TreeMap<Double, Integer> places = new TreeMap<>();
        Arrays.stream(alongM).sorted().forEach(m -> {
            if (places.isEmpty() || m > places.lastKey() + 0.5) {
                places.put(m, places.size());
            }
        });
        return Arrays.stream(alongM)
                .mapToInt(m -> places.floorEntry(m).getValue())
                .toArray();
    }

    private static PourCourse inOrder(int[] turns, double[] weights, double likelihood) {
        Map<Integer, List<Integer>> together = IntStream.range(0, weights.length)
                .boxed()
                .collect(Collectors.groupingBy(tile -> turns[tile], TreeMap::new, Collectors.toList()));
        PourCourse course = new PourCourse(new double[weights.length], new double[weights.length], likelihood);
        double done = 0;
        for (List<Integer> tiles : together.values()) {
            double next =
                    done + tiles.stream().mapToDouble(tile -> weights[tile]).sum();
            for (int tile : tiles) {
                course.from[tile] = done;
                course.to[tile] = next;
            }
            done = next;
        }
        return course;
    }

    /** The filled share of each tile, when this share of the whole pour is placed. */
    double[] filled(double share) {
        return Vectors.of(from.length, tile -> filled(tile, share));
    }

    double filled(int tile, double share) {
        return share >= to[tile] - 1e-9 ? 1 : share <= from[tile] ? 0 : (share - from[tile]) / (to[tile] - from[tile]);
    }
}
