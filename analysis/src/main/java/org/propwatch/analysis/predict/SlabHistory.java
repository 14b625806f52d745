package org.propwatch.analysis.predict;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Damage;
import org.propwatch.analysis.concrete.Hardening;
import org.propwatch.analysis.site.Floor;

/**
 * What one slab carries through the job, in its worst zone at each step.
 *
 * @param damageParameter Vollum's K, in MPa per kN/m²; null if the slab's strength is not known at every step
 * @param modifiedTensileMpa for deflection calculations under the last load, sustained
 */
public record SlabHistory(
        String floor,
        double peakKpa,
        double peakOverSelfWeight,
        @Nullable Double damageParameter,
        @Nullable Double modifiedTensileMpa,
        List<Step> steps) {

    public record Step(
            @Nullable Instant at,
            String stage,
            String zone,
            double loadKpa,
            @Nullable Double cubeMpa,
            @Nullable Double limitKpa) {}

    /** A load counts as first loading when it is the greatest so far, and as sustained by the time of the next step. */
    static SlabHistory of(Floor floor, List<Step> steps) {
        double peakKpa = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Double laterMpa = steps.get(Math.min(i + 1, steps.size() - 1)).cubeMpa;
            if (step.loadKpa <= 0.01) {
                continue;
            }
            if (step.cubeMpa == null || laterMpa == null) {
                least = Double.NaN;
            } else {
                double beta = step.loadKpa > peakKpa + 1e-6 ? Damage.FIRST_LOADING : Damage.SUSTAINED;
                least = Math.min(least, Damage.parameter(beta, Hardening.tensileMpa(step.cubeMpa), step.loadKpa));
                least = Math.min(
                        least, Damage.parameter(Damage.SUSTAINED, Hardening.tensileMpa(laterMpa), step.loadKpa));
            }
            peakKpa = Math.max(peakKpa, step.loadKpa);
        }
        boolean known = Double.isFinite(least);
        return new SlabHistory(
                floor.id(),
                peakKpa,
                peakKpa / floor.selfWeightKpa(),
                known ? least : null,
                known ? Damage.modifiedTensileMpa(least, Damage.SUSTAINED, steps.get(steps.size() - 1).loadKpa) : null,
                List.copyOf(steps));
    }
}
