package org.propwatch.analysis.plate;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Nested dissection: orders a mesh's nodes so that its factorised matrix stays sparse. Each part is cut in two by a line
 * of nodes, which is numbered after both sides. The work grows as the cube of that line's length, so the shortest cut
 * near the middle is taken, which also keeps it clear of the fine mesh around the columns.
 */
final class Dissection {
    private static final int SMALLEST_PART = 8;
    /** The least share of a part that a cut leaves on either side. */
    private static final double LEAST_SIDE = 0.25;

    /** @param reach for each node in order, the furthest place in the order that it has a neighbour */
    private record Cut(int[] order, int[] reach, int at, double cost) {}

    private final List<Coordinate> nodes;
    private final int[][] neighbours;
    private final int[] place;
    private final IntStream.Builder ordered = IntStream.builder();

    private Dissection(List<Coordinate> nodes, int[][] neighbours) {
        this.nodes = nodes;
        this.neighbours = neighbours;
        place = new int[nodes.size()];
        Arrays.fill(place, -1);
    }

    /** The corners of these triangles, each once. */
    static List<Coordinate> order(List<Coordinate[]> triangles) {
        Map<Coordinate, Set<Coordinate>> touching = new LinkedHashMap<>();
        for (Coordinate[] triangle : triangles) {
            for (int i = 0; i < 3; i++) {
                Collections.addAll(touching.computeIfAbsent(triangle[i], node -> new HashSet<>()), triangle);
            }
        }
        List<Coordinate> nodes = List.copyOf(touching.keySet());
        Map<Coordinate, Integer> numbers = new HashMap<>();
        nodes.forEach(node -> numbers.put(node, numbers.size()));
        Dissection dissection = new Dissection(
                nodes,
                touching.values().stream()
                        .map(others -> others.stream().mapToInt(numbers::get).toArray())
                        .toArray(int[][]::new));
        dissection.number(IntStream.range(0, nodes.size()).toArray());
        return dissection.ordered.build().mapToObj(nodes::get).toList();
    }

    private void number(int[] part) {
        if (part.length <= SMALLEST_PART) {
            Arrays.stream(part).forEach(ordered);
            return;
        }
        Cut acrossX = bestCut(part, Coordinate::getX);
        Cut acrossY = bestCut(part, Coordinate::getY);
        Cut cut = acrossX.cost <= acrossY.cost ? acrossX : acrossY;
        number(IntStream.range(0, cut.at)
                .filter(i -> cut.reach[i] < cut.at)
                .map(i -> cut.order[i])
                .toArray());
        number(Arrays.copyOfRange(cut.order, cut.at, part.length));
        IntStream.range(0, cut.at)
                .filter(i -> cut.reach[i] >= cut.at)
                .map(i -> cut.order[i])
                .forEach(ordered);
    }

    /** The cut with the fewest nodes for the sizes of the two sides that it leaves. */
    private Cut bestCut(int[] part, ToDoubleFunction<Coordinate> along) {
        int[] order = Arrays.stream(part)
                .boxed()
                .sorted(Comparator.comparingDouble(node -> along.applyAsDouble(nodes.get(node))))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < order.length; i++) {
            place[order[i]] = i;
        }
        int[] reach = new int[order.length];
        int[] lastReachedAt = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            for (int neighbour : neighbours[order[i]]) {
                reach[i] = Math.max(reach[i], place[neighbour]);
            }
            lastReachedAt[reach[i]]++;
        }
        Arrays.stream(order).forEach(node -> place[node] = -1);

        Cut best = new Cut(order, reach, order.length / 2, Double.MAX_VALUE);
        int onCut = 0;
        for (int at = 1; at <= (1 - LEAST_SIDE) * order.length; at++) {
            onCut += 1 - lastReachedAt[at - 1];
            double cost = onCut / ((at - onCut / 2.0) * (order.length - at + onCut / 2.0));
            if (at >= LEAST_SIDE * order.length && cost < best.cost) {
                best = new Cut(order, reach, at, cost);
            }
        }
        return best;
    }
}
