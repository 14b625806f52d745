package org.propwatch.analysis.estimate;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;

/** Everything known about one chain at one time, and the comparisons that can be made before any fitting. */
final class Evidence {
    final Chain chain;
    final Limits limits;
    final Observation seen;
    final Declared declared;
    final Baseline base;
    final Heat heat;
    final Doubts doubts;
    /** The model's change in force since the baseline, without the concrete of a pour that is going on. */
    final double[] loadChangeKn;
    /** The legs that say how much is on the falsework. One that has come loose says nothing. */
    final List<Observation.Leg> legs;

    private final double[] carriedOverKn;

    Evidence(Chain chain, Limits limits, Observation seen, Declared declared, Baseline base) {
        this.chain = chain;
        this.limits = limits;
        this.seen = seen;
        this.declared = declared;
        this.base = base;
        heat = Heat.between(chain.response(), base.seen(), seen);
        doubts = new Doubts(chain, heat, base);
        double[] declaredKn = chain.forcesFrom(declared.loads());
        carriedOverKn = Vectors.minus(chain.forcesFrom(withEarlierUnexplained(declared.loads())), declaredKn);
        loadChangeKn = Vectors.minus(Vectors.plus(declaredKn, carriedOverKn), base.loadKn());
        legs = seen.legs().stream()
                .filter(leg -> leg.changeKn() != null && !limits.isUnloaded(leg.changeKn(), leg.leastKn()))
                .toList();
    }

    /** Load that was inferred before the pour started is taken to be there still. */
    List<SlabLoads> withEarlierUnexplained(List<SlabLoads> loads) {
        return IntStream.range(0, loads.size())
                .mapToObj(slab ->
                        loads.get(slab).withUnexplained(base.unexplainedKpa().get(slab)))
                .toList();
    }

    /** The model's change in force since the baseline under these loads, temperature included. */
    double[] changeKn(List<SlabLoads> loads) {
        double[] changeKn = Vectors.minus(chain.forcesFrom(loads), base.loadKn());
        Vectors.add(changeKn, 1, carriedOverKn);
        Vectors.add(changeKn, 1, heat.forceKn());
        return changeKn;
    }

    Estimate.Split split() {
        return new Estimate.Split(
                base.preloadKn(),
                Vectors.plus(base.heatKn(), heat.forceKn()),
                heat.halfRangeKn(),
                base.forceKn(),
                heat.forceKn(),
                heat.freeMm());
    }

    double gaugedDoubtKn(int prop) {
        return Math.hypot(doubts.ownKn(prop, seen.forceKn(prop) - base.forceKn()[prop]), seen.doubtKn(prop));
    }

    /** What temperature may have done beyond what the model allows for. */
    double heatAllowanceKn(int prop) {
        return Math.abs(heat.halfRangeKn()[prop]) + doubts.heatShare() * Math.abs(heat.forceKn()[prop]);
    }

    /**
     * Compares a zone's props with a model of their forces. Ungauged props are taken to be off by the mean of the gauged.
     *
     * @return null if the zone has no usable gauge
     */
    @Nullable
    Deviation deviation(int level, Tiling.Zone zone, double[] modelKn, boolean[] leftOut) {
        Assembly assembly = chain.assembly();
        double[] kpaPerKn = assembly.kpaPerKn(level, zone, level);
        double predictedKpa = 0;
        double offKpa = 0;
        double allowanceKpa = 0;
        double ungaugedKpaPerKn = 0;
        double weights = 0;
        double weightedOffKn = 0;
        double unsureKpa2 = 0;
        for (int prop : assembly.propsIn(level, zone)) {
            double weight = leftOut[prop] ? 0 : kpaPerKn[prop - assembly.first(level)];
            predictedKpa += weight * (Math.max(0, modelKn[prop]) - base.forceKn()[prop]);
            allowanceKpa += weight * heatAllowanceKn(prop);
            if (seen.usable()[prop] && weight > 0) {
                double offKn = Math.max(0, seen.forceKn(prop)) - Math.max(0, modelKn[prop]);
                double doubtKn =
                        Math.hypot(doubts.ownKn(prop, modelKn[prop] - base.forceKn()[prop]), seen.doubtKn(prop));
                offKpa += weight * offKn;
                unsureKpa2 += Math.pow(weight * Math.hypot(seen.doubtKn(prop), base.ownDoubtKn()[prop]), 2);
                weights += 1 / (doubtKn * doubtKn);
                weightedOffKn += offKn / (doubtKn * doubtKn);
            } else {
                ungaugedKpaPerKn += weight;
            }
        }
        if (weights == 0) {
            return null;
        }
        offKpa += ungaugedKpaPerKn * weightedOffKn / weights;
        allowanceKpa += Math.sqrt(unsureKpa2 + ungaugedKpaPerKn * ungaugedKpaPerKn / weights);
        return new Deviation(
                predictedKpa + offKpa,
                predictedKpa,
                (Math.abs(offKpa) - allowanceKpa) / limits.deviationThresholdKpa(predictedKpa));
    }
}
