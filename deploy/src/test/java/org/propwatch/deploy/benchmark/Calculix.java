package org.propwatch.deploy.benchmark;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.plan.Plan;
import org.propwatch.analysis.plate.Plate;
import org.propwatch.analysis.structure.Assembly;

/** An assembly as a CalculiX job: 8-node shells on pinned supports, joined by springs. The plan must be square to the axes. Units are kN and m. */
final class Calculix {
    /** Slabs are made this many times thinner at the same rigidity, which takes out shear deformation, as a thin plate has none. */
    private static final double THINNER = 5;

    private static final double STOREY_M = 3;
    private static final int[][] SHELL = {{0, 0}, {2, 0}, {2, 2}, {0, 2}, {1, 0}, {2, 1}, {1, 2}, {0, 1}};

    /** @param changesKn by floor and position, as in {@code L3,P1} */
    record Solution(double seconds, Map<String, Double> changesKn) {}

    private record Node(int slab, double xM, double yM) {}

    private final Assembly assembly;
    private final Plan plan;
    private final Map<Node, Integer> nodes = new LinkedHashMap<>();
    private final List<String> cards = new ArrayList<>();
    private int elements;

    Calculix(Assembly assembly, double loadKpa, double sizeM) {
        this.assembly = assembly;
        plan = requireNonNull(assembly.floor(0).plan());
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            shells(slab, lines(Coordinate::getX, sizeM), lines(Coordinate::getY, sizeM));
        }
        for (int level = 0; level < assembly.levels(); level++) {
            cards.add("*ELEMENT,TYPE=SPRINGA,ELSET=PROPS" + level);
            assembly.propsOf(level).forEach(prop -> cards.add(++elements + "," + end(prop, 0) + "," + end(prop, 1)));
            cards.add("*SPRING,ELSET=PROPS" + level + "\n\n" + 1000 * assembly.stiffnessKnPerMm(assembly.first(level)));
        }
        cards.add("*NSET,NSET=ENDS");
        for (int prop = 0; prop < assembly.propCount(); prop++) {
            cards.add(end(prop, 0) + "," + end(prop, 1));
        }
        cards.add("*BOUNDARY");
        nodes.entrySet().stream()
                .filter(node -> isHeld(node.getKey()))
                .forEach(node -> cards.add(node.getValue() + ",1,3"));
        cards.add("*STEP\n*STATIC\n*DLOAD\nSLAB0,P," + -loadKpa + "\n*NODE PRINT,NSET=ENDS\nU\n*END STEP");
    }

    /** Only the run of {@code ccx} is timed, not the meshing. It may use every core. */
    Solution solve(Path folder) throws IOException, InterruptedException {
        List<String> deck = new ArrayList<>(List.of("*NODE"));
        nodes.forEach(
                (node, id) -> deck.add(Table.format("%d,%.6f,%.6f,%.1f", id, node.xM, node.yM, -STOREY_M * node.slab)));
        deck.addAll(cards);
        Files.write(folder.resolve("job.inp"), deck);
        ProcessBuilder ccx = new ProcessBuilder("ccx", "job")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("job.log").toFile());
        ccx.environment()
                .put("OMP_NUM_THREADS", String.valueOf(Runtime.getRuntime().availableProcessors()));
        Stopwatch watch = new Stopwatch();
        if (ccx.start().waitFor() != 0) {
            throw new IOException("ccx failed: see " + folder.resolve("job.log"));
        }
        double seconds = watch.seconds();
        Map<Integer, Double> upM = new HashMap<>();
        Files.readAllLines(folder.resolve("job.dat")).stream()
                .map(line -> line.strip().split(" +", -1))
                .filter(cells -> cells.length == 4)
                .forEach(cells -> upM.put(Integer.parseInt(cells[0]), Double.parseDouble(cells[3])));
        Map<String, Double> changesKn = new HashMap<>();
        for (int prop = 0; prop < assembly.propCount(); prop++) {
            double shortenedMm = 1000 * (requireNonNull(upM.get(end(prop, 1))) - requireNonNull(upM.get(end(prop, 0))));
            changesKn.put(
                    assembly.floor(assembly.levelOf(prop)).id() + ","
                            + assembly.position(prop).id(),
                    shortenedMm * assembly.stiffnessKnPerMm(prop));
        }
        return new Solution(seconds, changesKn);
    }

    private void shells(int slab, List<Double> xs, List<Double> ys) {
        cards.add("*ELEMENT,TYPE=S8R,ELSET=SLAB" + slab);
        for (int i = 0; i + 2 < xs.size(); i += 2) {
            for (int j = 0; j + 2 < ys.size(); j += 2) {
                if (plan.slab()
                        .contains(plan.slab().getFactory().createPoint(new Coordinate(xs.get(i + 1), ys.get(j + 1))))) {
                    StringBuilder card = new StringBuilder().append(++elements);
                    for (int[] at : SHELL) {
                        card.append(',')
                                .append(nodes.computeIfAbsent(
                                        new Node(slab, xs.get(i + at[0]), ys.get(j + at[1])),
                                        node -> nodes.size() + 1));
                    }
                    cards.add(card.toString());
                }
            }
        }
        Assembly.Slab given = assembly.slabs().get(slab);
        cards.add(Table.format(
                "*MATERIAL,NAME=M%d\n*ELASTIC\n%.1f,%.3f",
                slab, 1e6 * given.modulusGpa() * Math.pow(THINNER, 3), Plate.POISSON));
        cards.add(Table.format(
                "*SHELL SECTION,ELSET=SLAB%d,MATERIAL=M%d\n%.5f",
                slab, slab, given.floor().thicknessMm() / 1000 / THINNER));
    }

    /** Element edges and the lines midway between them, with an edge through every corner, support and prop. */
    private List<Double> lines(ToDoubleFunction<Coordinate> axis, double sizeM) {
        TreeSet<Double> fixed = new TreeSet<>();
        Stream.of(
                        Stream.of(plan.slab().getCoordinates()),
                        plan.columns().stream().map(Plan.Column::at),
                        plan.walls().stream().flatMap(wall -> Stream.of(wall.line().p0, wall.line().p1)),
                        Stream.iterate(0, prop -> prop + 1)
                                .limit(assembly.propCount())
                                .map(this::place))
                .flatMap(points -> points)
                .forEach(point -> fixed.add(axis.applyAsDouble(point)));
        List<Double> lines = new ArrayList<>(List.of(fixed.first()));
        for (double to : fixed.tailSet(fixed.first(), false)) {
            double from = lines.get(lines.size() - 1);
            int halves = 2 * (int) Math.ceil((to - from) / sizeM - 1e-9);
            for (int i = 1; i <= halves; i++) {
                lines.add(i == halves ? to : from + (to - from) * i / halves);
            }
        }
        return lines;
    }

    private boolean isHeld(Node node) {
        Coordinate at = new Coordinate(node.xM, node.yM);
        return plan.columns().stream().anyMatch(column -> column.at().distance(at) < 1e-6)
                || plan.walls().stream().anyMatch(wall -> wall.line().distance(at) < 1e-6);
    }

    /** The node at a prop's head (0) or foot (1). */
    private int end(int prop, int down) {
        return requireNonNull(nodes.get(new Node(assembly.levelOf(prop) + down, place(prop).x, place(prop).y)));
    }

    private Coordinate place(int prop) {
        return requireNonNull(assembly.position(prop).at());
    }
}
