package org.propwatch.analysis.happening;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/**
 * Where the concrete of a pour has got to, whether or not anyone has logged it.
 *
 * @param before the gauges before the first concrete
 * @param shown when the gauges first showed it, and when they last moved
 * @param filled the share of each tile, and {@code doubt} its standard deviation
 * @param sure the least share that each tile has
 *
 */
record PourFront(
        Pour pour,
        double[] fullKpa,
        Look before,
        Motion shown,
        @Nullable PourChances chances,
        double[] filled,
        double[] doubt,
        double[] sure,
        Progress progress) {
    enum Progress {
        GOING,
        /** It looks to be all there, but the pump may only be standing. Gauges cannot tell a soft prop from a half-poured bay. */
        STANDING,
        FINISHED
    }

    /** Assumed: what a gauge that barely feels the slab may show for no reason that the model knows. */
    private static final double WEAK_KN = 4;

    /** Assumed: the gang and the heap at the hose, in kN/m² over a zone. */
    private static final double GANG_KPA = 0.8;

    /** Assumed, as standard deviations: a prop's and a leg's share of what it shows, and a tile's filled share at best. */
    private static final double PROP_SHARE = 0.2;

    private static final double LEG_SHARE = 0.03;
    private static final double LEAST_DOUBT = 0.05;

    /** Assumed: a pour that is nearly all there is taken as whole once the gauges have been still for this long. */
    private static final long STANDING_MS = 45 * GaugeTrail.MINUTE_MS;

    /** Assumed: after this long, the concrete has begun to set and no more will come. */
    private static final long FINISHED_MS = 180 * GaugeTrail.MINUTE_MS;

    /**
     * What props, and after them legs, have gained since the pour began.
     *
     * @param kn NaN for one that says nothing
     * @param doubtKn from temperature, a fallback or an unknown preload
     * @param ageMs of each reading
     */
    record Witnesses(double[] kn, double[] doubtKn, double[] ageMs, List<LegLoad> legs, boolean[] lost) {}

    static PourFront begun(Building building, Pour pour, Look before, Motion shown) {
        double[] fullKpa = SlabLoads.concreteKpa(building, pour);
        double[] none = new double[fullKpa.length];
        return new PourFront(pour, fullKpa, before, shown, null, none, none, none, Progress.GOING);
    }

    boolean finished() {
        return progress == Progress.FINISHED;
    }

    boolean isGoing() {
        return progress == Progress.GOING;
    }

    double[] kpa(double[] shares) {
        return Vectors.of(fullKpa.length, tile -> fullKpa[tile] * shares[tile]);
    }

    double[] toComeKpa(double[] shares) {
        return Vectors.minus(fullKpa, kpa(shares));
    }

    /**
     * What the rest of the concrete, and the people placing it, may do. A stiff prop in a half-poured bay reads like any other in a
     * full one, so each may creep up to the most that a prop takes. In one step it gains no more than it is short of its share.
     */
    Leeway leeway(PropModel model, boolean gangIsThere) {
        int count = model.assembly().propCount();
        if (finished()) {
            return new Leeway(count);
        }
        Leeway rest = Leeway.of(model, toComeKpa(sure));
        double[] wholeKn = model.response().underPour(fullKpa);
        double[] shownKn = Arrays.copyOf(shown.atKn(), count);
        double most = Leeway.mostTimesModel(model);
        double[] riseKn =
                Vectors.of(count, prop -> Math.max(rest.riseKn()[prop], most * wholeKn[prop] - shownKn[prop]));
        double[] stepKn =
                Vectors.of(count, prop -> Math.max(0, wholeKn[prop] - shownKn[prop]) * (gangIsThere ? most : 0.5));
        double[] gangKn = Vectors.of(count, prop -> gangIsThere ? GANG_KPA * model.perOwnKpa(prop) : 0);
        return new Leeway(
                Vectors.plus(riseKn, gangKn),
                Vectors.plus(stepKn, gangKn),
                isGoing() ? Vectors.plus(rest.fallKn(), gangKn) : new double[count]);
    }

    /** How far each prop may be from what these shares give it: up by what is still to come, and down by what is not sure to have reached it. */
    Leeway doubtOf(PropModel model, double[] shares) {
        int count = model.assembly().propCount();
        double[] unsureKn = model.response()
                .underPour(kpa(Vectors.of(sure.length, tile -> Math.max(0, shares[tile] - sure[tile]))));
        return Leeway.of(model, toComeKpa(shares))
                .plus(new Leeway(
                        new double[count], new double[count], Vectors.of(count, prop -> Math.max(0, unsureKn[prop]))));
    }

    PourFront next(PropModel model, Witnesses seen, PourTotals totals, long timeMs, double minutes) {
        double[] ones = Vectors.of(fullKpa.length, tile -> 1);
        Motion moved = shown.next(seen.kn, timeMs);
        boolean oneTile = fullKpa.length == 1;
        if (finished() || Arrays.stream(seen.kn).allMatch(Double::isNaN)) {
            // Concrete that may have been coming unseen is taken to be all there.
            return new PourFront(
                    pour,
                    fullKpa,
                    before,
                    moved,
                    chances,
                    oneTile && isGoing()
                            ? totals.toppedUp(new double[] {totals.whole().most()})
                            : ones,
                    Vectors.times(LEAST_DOUBT / 2, ones),
                    finished() ? ones : sure,
                    progress);
        }
        int count = model.assembly().propCount();
        List<Object> key = List.of(
                pour.id(),
                seen.legs.stream().map(leg -> leg.fitting().position()).toList());
        double[][] perPropKpa = model.response().perPourTile();
        double[][] perKpa = seen.legs.isEmpty()
                ? perPropKpa
                : model.kept(
                        List.of("tiles", key),
                        () -> IntStream.range(0, ones.length)
                                .mapToObj(tile -> Vectors.of(
                                        seen.kn.length,
                                        i -> i < count
                                                ? perPropKpa[tile][i]
                                                : seen.legs.get(i - count).carriedM2()[tile]))
                                .toArray(double[][]::new));
        double[] wholeKn = model.kept(List.of("whole", key), () -> Vectors.combine(perKpa, fullKpa, seen.kn.length));
        double[] shownKn = Vectors.of(wholeKn.length, i -> Double.isNaN(seen.kn[i]) ? 0 : seen.kn[i]);
        // A reading that is behind the others may be short by the witness's whole share for each hour.
        double[] weights = Vectors.of(
                wholeKn.length,
                i -> Double.isNaN(seen.kn[i])
                        ? 0
                        : 1
                                / ((i >= count || model.feelsSlab(i) ? 0.3 : WEAK_KN * WEAK_KN)
                                        + Math.pow(seen.doubtKn[i], 2)
                                        + Math.pow((i < count ? PROP_SHARE : LEG_SHARE) * shownKn[i], 2)
                                        + Math.pow(
                                                wholeKn[i]
                                                        * ((oneTile ? 0 : 0.06) + seen.ageMs[i] / GaugeTrail.LENGTH_MS),
                                                2)));
        PourChances.Best best;
        if (oneTile) {
            double share = Vectors.scaleOf(wholeKn, shownKn, weights);
            best = new PourChances.Best(
                    new double[] {Math.max(0, Math.min(totals.whole().most(), share))},
                    new double[] {PROP_SHARE * Math.min(1, share) / 2},
                    1,
                    new PourChances(ones));
        } else {
            PourChances.Table table = model.kept(
                    List.of("courses", key),
                    () -> PourChances.Table.of(
                            PourCourse.over(
                                    model.assembly().tiling(0), totals.whole().weights()),
                            IntStream.range(0, wholeKn.length)
                                    .filter(i -> i >= count || model.isGauged(i))
                                    .toArray(),
                            perKpa,
                            fullKpa));
            best = chances == null
                    ? PourChances.atStart(table)
                            .after(Changes.TAP_MS / 2.0 / GaugeTrail.MINUTE_MS, table, shownKn, weights, totals.whole())
                    : chances.after(minutes, table, shownKn, weights, totals.whole());
        }
        double[] shares = totals.toppedUp(byOwnGauges(
                model, seen, best, perKpa, shownKn, weights, totals.whole().least() > 0));
        double[] doubts = Vectors.of(
                ones.length,
                tile -> Math.hypot(best.doubt()[tile], (shares[tile] - best.filled()[tile]) / 2)
                        + LEAST_DOUBT * shares[tile]);
        long stillMs = timeMs - moved.lastMs();
        boolean whole = stillMs > STANDING_MS
                && moved.firstMs() != Readings.NEVER
                && Vectors.dot(totals.whole().weights(), shares) > 0.9;
        return new PourFront(
                pour,
                fullKpa,
                before,
                moved,
                best.carried(),
                whole ? ones : shares,
                doubts,
                Vectors.of(
                        ones.length,
                        tile -> Math.max(0, Math.min(shares[tile], best.filled()[tile]) - 2 * doubts[tile])),
                !whole ? Progress.GOING : stillMs > FINISHED_MS ? Progress.FINISHED : Progress.STANDING);
    }

    /** Concrete need follow no course: where a zone's own gauges differ from the courses beyond their doubt, they decide. */
    private double[] byOwnGauges(
            PropModel model,
            Witnesses seen,
            PourChances.Best best,
            double[][] perKpa,
            double[] shownKn,
            double[] weights,
            boolean totalled) {
        Tiling tiling = model.assembly().tiling(0);
        int count = model.assembly().propCount();
        double[] shares = best.filled().clone();
        double[] leftKn = Vectors.minus(
                shownKn, Vectors.times(best.gain(), Vectors.combine(perKpa, kpa(shares), shownKn.length)));
        for (Tiling.Zone zone : tiling.regions().stream()
                .filter(zone -> tiling.mean(zone, fullKpa) > 0)
                .toList()) {
            int[] props = count == 0 ? new int[0] : model.propsIn(0, zone);
            double[] ownKn = new double[shownKn.length];
            IntStream.concat(
                            Arrays.stream(props).filter(model::feelsSlab),
                            IntStream.range(count, ownKn.length)
                                    .filter(i -> seen.legs.get(i - count).standsIn(zone)))
                    .forEach(i -> ownKn[i] = best.gain()
                            * Arrays.stream(zone.tiles())
                                    .mapToDouble(tile -> fullKpa[tile] * perKpa[tile][i])
                                    .sum());
            double doubt = 1
                    / Math.sqrt(IntStream.range(0, ownKn.length)
                            .mapToDouble(i -> weights[i] * ownKn[i] * ownKn[i])
                            .sum());
            double[] inZone = PourTotals.weights(tiling, fullKpa, zone);
            double more = Vectors.scaleOf(ownKn, leftKn, weights);
            doubt = Math.hypot(doubt, model.scatter() * Vectors.dot(inZone, shares));
            PourTotals.shift(shares, inZone, more > 0 ? Math.max(0, more - doubt) : Math.min(0, more + 1.5 * doubt));
            // Props that carry nothing cannot say that the concrete has not reached them.
            if (Double.isInfinite(doubt)
                    && !(totalled && shares.length == 1)
                    && Arrays.stream(props).anyMatch(prop -> seen.lost[prop])) {
                PourTotals.shift(shares, inZone, 1);
            }
        }
        return shares;
    }
}
