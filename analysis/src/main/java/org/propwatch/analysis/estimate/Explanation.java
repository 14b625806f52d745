package org.propwatch.analysis.estimate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/**
 * One account of what the gauges show: which props are taken to carry nothing, which zones may hold a load that was not
 * declared, and the fit that goes with those.
 */
final class Explanation {
    /** So wide that the gauges alone decide how much extra load there is. */
    private static final double EXTRA_LOAD_KPA = 20;

    private static final double LEG_SHARE = 0.03;

    /** @param fromLegs whether gauged falsework legs measure it, so that it is a correction of either sign to the pour */
    record Extra(int slab, Tiling.Zone zone, boolean fromLegs) {}

    final List<Extra> extras;
    final UnaryOperator<double[]> release;
    /** Bands come from this, so that they never rest on the pour being tidy. */
    final Fit free;

    final Fit.Point fit;
    final @Nullable Odds oddsAfter;
    private final Evidence evidence;
    private final Fit.Model model;

    /**
     * @param progress null unless a pour is going on
     * @param slack groups of props that take less than their share, by as much as their gauges say
     */
    Explanation(Evidence evidence, @Nullable Progress progress, boolean[] gone, List<Extra> extras, List<int[]> slack) {
        this.evidence = evidence;
        this.extras = List.copyOf(extras);
        Chain chain = evidence.chain;
        Assembly assembly = chain.assembly();
        Pouring pouring = evidence.declared.pouring();
        release = chain.response()
                .without(IntStream.range(0, gone.length)
                        .filter(prop -> gone[prop])
                        .toArray());
        boolean[] trusted = new boolean[gone.length];
        extras.stream()
                .filter(extra -> !extra.fromLegs)
                .forEach(extra ->
                        Arrays.stream(assembly.propsIn(extra.slab, extra.zone)).forEach(prop -> trusted[prop] = true));
        model = new Fit.Model(
                release.apply(Vectors.plus(evidence.base.forceKn(), evidence.heat.forceKn())),
                release.apply(evidence.loadChangeKn),
                pouring == null ? new Front() : new Front(assembly.tiling(0), pouring),
                pouring == null ? new double[0][] : perFilledKn(chain.response().perPourTile(), pouring.fullKpa()),
                extras.stream()
                        .map(extra -> release.apply(
                                extra.fromLegs
                                        ? chain.response().underPour(kpa(extra, 1))
                                        : chain.response().underLoad(extra.slab, kpa(extra, 1))))
                        .toList(),
                evidence.doubts.scales(trusted, slack),
                evidence.doubts.offsetsKn().stream().map(release).toList());
        List<Fit.Gauged> gauged = IntStream.range(0, gone.length)
                .filter(prop -> evidence.seen.usable()[prop] && !gone[prop])
                .mapToObj(prop -> new Fit.Gauged(prop, evidence.seen.forceKn(prop), evidence.gaugedDoubtKn(prop)))
                .toList();
        free = new Fit(model, gauged, bounds(pouring, progress));
        Odds odds = progress == null ? null : progress.odds();
        Blend blend = pouring == null || odds == null
                ? null
                : Blend.of(free, odds, pouring.totals().get(0));
        fit = blend == null ? free.best() : blend.point();
        oddsAfter = blend == null ? null : blend.odds();
    }

    private double[][] perFilledKn(double[][] knPerKpa, double[] fullKpa) {
        return IntStream.range(0, fullKpa.length)
                .mapToObj(tile -> release.apply(Vectors.times(fullKpa[tile], knPerKpa[tile])))
                .toArray(double[][]::new);
    }

    private List<Fit.Bounded> bounds(@Nullable Pouring pouring, @Nullable Progress progress) {
        List<Fit.Bounded> bounds = new ArrayList<>();
        double[] fullKpa = pouring == null ? new double[0] : pouring.fullKpa();
        for (Pouring.Total total : pouring == null ? List.<Pouring.Total>of() : pouring.totals()) {
            bounds.add(
                    new Fit.Bounded(total.weights(), new double[0], total.least(), total.most(), Doubts.PLACED_SHARE));
        }
        if (pouring != null && progress != null) {
            progress.reachedWithin(pouring.totals().get(0))
                    .forEach(zone -> bounds.add(
                            new Fit.Bounded(zone.weights(), new double[0], zone.least(), 1, Doubts.REACHED_SHARE)));
        }
        for (Observation.Leg leg : evidence.legs) {
            double changeKn = requireNonNull(leg.changeKn());
            double restKn = changeKn
                    - Vectors.dot(
                            leg.carriedM2(), evidence.declared.loads().get(0).appliedKpa());
            bounds.add(new Fit.Bounded(
                    Vectors.of(fullKpa.length, tile -> fullKpa[tile] * leg.carriedM2()[tile]),
                    extras.stream()
                            .mapToDouble(extra -> extra.slab == 0 ? Vectors.dot(leg.carriedM2(), kpa(extra, 1)) : 0)
                            .toArray(),
                    restKn,
                    restKn,
                    Doubts.GAUGE_KN
                            + LEG_SHARE * Math.abs(changeKn)
                            + leg.measured().doubt()));
        }
        return bounds;
    }

    /** So many standard deviations of an extra load, on each tile of its slab. */
    double[] kpa(Extra extra, double deviations) {
        double[] appliedKpa = evidence.declared.loads().get(extra.slab).appliedKpa();
        double[] kpa = new double[appliedKpa.length];
        Arrays.stream(extra.zone.tiles())
                .forEach(tile -> kpa[tile] = extra.fromLegs && appliedKpa[tile] == 0 ? 0 : deviations * EXTRA_LOAD_KPA);
        return kpa;
    }

    /** The declared loads with the fitted concrete and what the legs measure; and, if asked, what is unexplained. */
    List<SlabLoads> loads(double[] filled, boolean withUnexplained) {
        List<SlabLoads> loads = evidence.declared.filled(filled);
        for (int i = 0; i < extras.size(); i++) {
            Extra extra = extras.get(i);
            if (extra.fromLegs) {
                loads.set(0, loads.get(0).withApplied(kpa(extra, fit.extra(i))));
            } else if (withUnexplained) {
                loads.set(extra.slab, loads.get(extra.slab).withUnexplained(kpa(extra, Math.max(0, fit.extra(i)))));
            }
        }
        return loads;
    }

    /** The forces from filling what is not yet filled, as the props have behaved so far. */
    double[] restOfPourKn() {
        double[] restKn = Vectors.combine(
                model.perFilledKn(),
                Vectors.of(fit.filled.length, tile -> 1 - fit.filled[tile]),
                model.fixedKn().length);
        return Vectors.of(restKn.length, prop -> restKn[prop] * fit.scale[prop]);
    }
}
