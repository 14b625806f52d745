package org.propwatch.analysis.structure;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.BadInputException;

/**
 * How an assembly's prop forces answer to what is done to it, by the flexibility method. Each prop shortens by as much
 * as the slabs at its ends close on it:
 *
 * <p>F/k = (deflection above - deflection below) + free lengthening
 *
 * <p>Collecting the forces gives A F = gap. A is inverted once, and every later question is a product with the inverse.
 */
public final class Response {
    private static final double TOLERANCE_KN = 1e-4;
    private static final int MOST_SWEEPS = 500;
    private static final double OVER_RELAXATION = 1.5;

    private final Assembly assembly;
    private final List<Bending> slabs;
    private final int count;
    private volatile double @Nullable [][] inverse;

    private volatile Map<Integer, double[][]> perTile = new ConcurrentHashMap<>();
    private double @Nullable [][] sharedPerTile;
    private double @Nullable [][] perPourTile;

    /** @param slabs one for each slab of the assembly */
    public Response(Assembly assembly, List<Bending> slabs) {
        this.assembly = assembly;
        this.slabs = slabs;
        count = assembly.propCount();
        Heap.checkAlone(ModelSize.name(assembly), ModelSize.ofProps(assembly));
    }

    /**
     * The change in every force when one prop grows by a millimetre, as [that prop][prop]. A rule of sharing can answer for
     * a pour without it, so it is made when first needed.
     */
    private double[][] perMm() {
        double[][] made = inverse;
        if (made == null) {
            made = solve();
            inverse = made;
        }
        return made;
    }

    private double[][] solve() {
        // The slabs claim memory of their own the first time that they are asked.
        forEachBlock((loaded, at, block) -> {});
        double[][] perMm = count == 0
                ? new double[0][]
                : Heap.claim(
                        ModelSize.name(assembly),
                        ModelSize.ofInverse(assembly),
                        () -> invert(flexibility()).get2DData());
        double[] share = Vectors.of(count, assembly::share);
        for (double[] row : perMm) {
            Arrays.setAll(row, prop -> row[prop] / share[prop]);
        }
        return perMm;
    }

    private DMatrixRMaj flexibility() {
        DMatrixRMaj flexibility = new DMatrixRMaj(count, count);
        forEachBlock((loaded, at, block) -> {
            for (int i = 0; i < block.length; i++) {
                for (int j = 0; j < block[i].length; j++) {
                    flexibility.add(
                            assembly.first(loaded) + i,
                            assembly.first(at) + j,
                            loaded == at ? block[i][j] : -block[i][j]);
                }
            }
        });
        for (int prop = 0; prop < count; prop++) {
            flexibility.add(prop, prop, 1 / (assembly.stiffnessKnPerMm(prop) * assembly.share(prop)));
        }
        return flexibility;
    }

    /** Takes a slab's deflections at the props of one level, under those of another or the same. */
    private interface Blocks {
        void take(int loaded, int at, double[][] mmPerKn);
    }

    private void forEachBlock(Blocks blocks) {
        for (int slab = 0; slab <= assembly.levels(); slab++) {
            for (int loaded : levelsAt(slab)) {
                for (int at : levelsAt(slab)) {
                    blocks.take(
                            loaded,
                            at,
                            slabs.get(slab)
                                    .underForces(
                                            assembly.props(loaded).layout(),
                                            assembly.props(at).layout()));
                }
            }
        }
    }

    /** Writes the inverse over the matrix. */
    private static DMatrixRMaj invert(DMatrixRMaj symmetric) {
        if (!CommonOps_DDRM.invertSPD(symmetric, symmetric)) {
            throw new BadInputException("the forces in the props cannot be found. Check their stiffness_kn_per_mm");
        }
        return symmetric;
    }

    /** Frees its large matrices. They are made again, the same, if they are needed. */
    @Internal
    public void letGo() {
        inverse = null;
        // Clearing it would wait for anyone who is filling it.
        perTile = new ConcurrentHashMap<>();
    }

    public Assembly assembly() {
        return assembly;
    }

    /** Makes loads on the top slab follow a rule of sharing, given as [tile][prop], in place of the slabs' stiffness. */
    public Response sharingTopSlab(double[][] knPerKpa) {
        sharedPerTile = knPerKpa;
        return this;
    }

    /**
     * Makes a pour reach the top slab through its falsework legs, each carrying so many m² of each tile. Concrete on a tile
     * that none of them carries stands on other falsework, and acts as a pressure.
     */
    public Response pouringThrough(Layout legs, double[][] carriedM2) {
        if (count > 0) {
            double[][] perLeg = forces(
                    0,
                    level ->
                            slabs.get(0).underForces(legs, assembly.props(level).layout()));
            perPourTile = IntStream.range(0, assembly.tiling(0).tiles().size())
                    .mapToObj(tile -> Arrays.stream(carriedM2).allMatch(leg -> leg[tile] == 0)
                            ? perTile(0)[tile]
                            : Vectors.combine(perLeg, Vectors.of(perLeg.length, leg -> carriedM2[leg][tile]), count))
                    .toArray(double[][]::new);
        }
        return this;
    }

    /** The forces from one kN/m² on each tile of a slab, as [tile][prop]. */
    public double[][] perTile(int slab) {
        if (slab == 0 && sharedPerTile != null) {
            return sharedPerTile;
        }
        return perTile.computeIfAbsent(
                slab,
                key -> count == 0
                        ? new double[assembly.tiling(slab).tiles().size()][0]
                        : forces(
                                slab,
                                level -> slabs.get(slab)
                                        .underTiles(assembly.props(level).layout())));
    }

    /** The same for concrete being poured above the top slab. */
    public double[][] perPourTile() {
        return perPourTile != null ? perPourTile : perTile(0);
    }

    public double[] underLoad(int slab, double[] tileKpa) {
        return !Vectors.isAny(tileKpa) ? new double[count] : Vectors.combine(perTile(slab), tileKpa, count);
    }

    public double[] underPour(double[] tileKpa) {
        return Vectors.combine(perPourTile(), tileKpa, count);
    }

    /** The forces when each prop would, if free, grow by so many millimetres. */
    public double[] lengthened(double[] freeMm) {
        return Vectors.combine(perMm(), freeMm, count);
    }

    /** The deflection at a gauge on one of the slabs, under a load on the top slab and these prop forces. */
    public double deflectionMm(Instrument gauge, double[] topKpa, double[] forcesKn) {
        int slab = assembly.slabs().stream()
                .map(each -> each.floor().id())
                .toList()
                .indexOf(gauge.floor());
        Layout at = new Layout("", List.of(new Layout.Position(gauge.id(), gauge.at())), null);
        double mm = slab == 0 ? Vectors.combine(slabs.get(0).underTiles(at), topKpa, 1)[0] : 0;
        for (int level : levelsAt(slab)) {
            double[][] perKn = slabs.get(slab).underForces(assembly.props(level).layout(), at);
            mm += (level == slab ? -1 : 1)
                    * assembly.propsOf(level)
                            .mapToDouble(prop ->
                                    assembly.share(prop) * forcesKn[prop] * perKn[prop - assembly.first(level)][0])
                            .sum();
        }
        return mm;
    }

    /** Takes these props out of any set of forces, and passes what they carried to the slabs and the other props. */
    public UnaryOperator<double[]> without(int[] gone) {
        if (gone.length == 0) {
            return forces -> forces;
        }
        UnaryOperator<double[]> gaps = gapsToUnload(gone);
        return forces -> {
            double[] released = forces.clone();
            double[] gapsMm = gaps.apply(forces);
            for (int i = 0; i < gone.length; i++) {
                Vectors.add(released, gapsMm[i], perMm()[gone[i]]);
            }
            Arrays.stream(gone).forEach(prop -> released[prop] = 0);
            return released;
        };
    }

    /**
     * Lets every prop that would be in tension go slack, by opening a gap at it (projected Gauss-Seidel).
     *
     * @param gone props that are not there at all
     */
    public double[] withoutTension(double[] linearKn, int[] gone) {
        double[] forces = without(gone).apply(linearKn).clone();
        double[][] perMm = perMm();
        double[] gapMm = new double[count];
        boolean[] absent = new boolean[count];
        Arrays.stream(gone).forEach(prop -> absent[prop] = true);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            double worstKn = 0;
            for (int prop = 0; prop < count; prop++) {
                double stepMm = -OVER_RELAXATION * forces[prop] / perMm[prop][prop];
                stepMm = absent[prop] ? stepMm : Math.max(stepMm, -gapMm[prop]);
                gapMm[prop] += stepMm;
                Vectors.add(forces, stepMm, perMm[prop]);
                worstKn = Math.max(worstKn, Math.abs(stepMm * perMm[prop][prop]));
            }
            if (worstKn < TOLERANCE_KN) {
                return Vectors.of(count, prop -> absent[prop] || gapMm[prop] > 0 ? 0 : Math.max(0, forces[prop]));
            }
        }
        return pivot(linearKn, absent, gapMm);
    }

    /** Nearly rigid props make the sweeps crawl. This finishes exactly, changing one prop at a time (Murty's rule). */
    private double[] pivot(double[] linearKn, boolean[] absent, double[] gapMm) {
        Set<Integer> slack = IntStream.range(0, count)
                .filter(prop -> absent[prop] || gapMm[prop] > 0)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        for (int step = 0; step < 20 * count; step++) {
            int[] open = slack.stream().mapToInt(Integer::intValue).toArray();
            double[] forces = without(open).apply(linearKn);
            double[] openMm =
                    open.length == 0 ? new double[0] : gapsToUnload(open).apply(linearKn);
            OptionalInt wrong = IntStream.range(0, count)
                    .filter(prop -> slack.contains(prop)
                            ? !absent[prop] && openMm[Arrays.binarySearch(open, prop)] < -1e-9
                            : forces[prop] < -TOLERANCE_KN)
                    .findFirst();
            if (wrong.isEmpty()) {
                return Vectors.of(count, prop -> Math.max(0, forces[prop]));
            }
            if (!slack.remove(wrong.getAsInt())) {
                slack.add(wrong.getAsInt());
            }
        }
        throw new BadInputException("the props that go slack could not be found. Check their stiffness_kn_per_mm");
    }

    /** For any set of forces, the gap that each of these props would have to open to carry nothing. */
    private UnaryOperator<double[]> gapsToUnload(int[] props) {
        double[][] block = Arrays.stream(props)
                .mapToObj(prop -> Vectors.of(props.length, j -> perMm()[props[j]][prop]))
                .toArray(double[][]::new);
        DecompositionSolver solver = new LUDecomposition(new Array2DRowRealMatrix(block, false), 0).getSolver();
        return forces -> solver.solve(new ArrayRealVector(Vectors.of(props.length, i -> -forces[props[i]]), false))
                .toArray();
    }

    /** The forces from each of several loads on a slab, given its deflection under them at each level that touches it. */
    private double[][] forces(int slab, IntFunction<double[][]> deflectionsAt) {
        double[][] perMm = perMm();
        double[][] forces = null;
        for (int level : levelsAt(slab)) {
            double[][] deflections = deflectionsAt.apply(level);
            forces = forces != null ? forces : new double[deflections.length][count];
            for (int load = 0; load < deflections.length; load++) {
                for (int i = 0; i < deflections[load].length; i++) {
                    Vectors.add(
                            forces[load],
                            level == slab ? deflections[load][i] : -deflections[load][i],
                            perMm[assembly.first(level) + i]);
                }
            }
        }
        return requireNonNull(forces);
    }

    private int[] levelsAt(int slab) {
        return IntStream.of(slab - 1, slab)
                .filter(level -> level >= 0 && level < assembly.levels())
                .toArray();
    }
}
