package org.propwatch.analysis.site;

import static java.util.Objects.requireNonNullElse;

import org.jspecify.annotations.Nullable;

/**
 * When alarms are raised and cleared.
 *
 * @param slabAmber the share of a slab's limit at which it turns amber
 * @param propAmber the same for a prop
 * @param unloadedFraction a prop is unloaded under this share of its expected force...
 * @param unloadedKn ...if it is also this much less
 * @param deviationFraction a zone deviates when its props' change differs from prediction by this share...
 * @param deviationKpa ...and by this much
 * @param swayFraction of the falsework's height
 * @param clearMargin how far under its amber level, as a share of the limit, a load must fall to clear
 * @param clearAfterS for how long it must stay there
 * @param factorOfSafety required of props; null to let catalogue loads stand
 */
public record Limits(
        double staleAfterS,
        double slabAmber,
        double propAmber,
        double unloadedFraction,
        double unloadedKn,
        double deviationFraction,
        double deviationKpa,
        double swayFraction,
        double clearMargin,
        double clearAfterS,
        @Nullable Double factorOfSafety) {

    public long staleAfterMs(Instrument instrument) {
        return Math.round(1000 * requireNonNullElse(instrument.staleAfterS(), staleAfterS));
    }

    public boolean isUnloaded(double forceKn, double expectedKn) {
        return forceKn < unloadedFraction * expectedKn && expectedKn - forceKn >= unloadedKn;
    }

    /** The difference from a predicted change, in kN/m², beyond which a zone deviates. */
    public double deviationThresholdKpa(double predictedChangeKpa) {
        return Math.max(deviationKpa, deviationFraction * Math.abs(predictedChangeKpa));
    }
}
