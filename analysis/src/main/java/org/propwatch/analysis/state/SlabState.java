package org.propwatch.analysis.state;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.estimate.Deviation;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.structure.LoadSum;

/**
 * The load on one zone of one slab, in kN/m².
 *
 * @param lowKpa with {@code highKpa}, a 95% band
 * @param predictedKpa for the load that is on now
 * @param predictedPeakKpa for the whole of the present or next pour
 * @param checked whether alarms look at it; the whole floor's mean is not checked where zones cover the floor
 * @param gauges on the props that touch it
 * @param limitKnown false if there is no limit, or if it is only the most that the limit can be
 */
public record SlabState(
        String floor,
        String zone,
        @Nullable Double loadKpa,
        @Nullable Double lowKpa,
        @Nullable Double highKpa,
        @Nullable Double predictedKpa,
        @Nullable Double limitKpa,
        @Nullable Double loadingFactor,
        @Nullable Double crackingFactor,
        Basis basis,
        @Nullable Double predictedPeakKpa,
        double serviceKpa,
        boolean checked,
        int gauges,
        int workingGauges,
        @Nullable Instant readAt,
        Estimate.AppliedFrom appliedFrom,
        @Nullable LoadSum sum,
        @Nullable Deviation deviation,
        @Nullable Forecast forecast,
        boolean limitKnown,
        Verdict verdict) {

    public SlabState(
            String floor,
            String zone,
            @Nullable Double loadKpa,
            @Nullable Double lowKpa,
            @Nullable Double highKpa,
            @Nullable Double predictedKpa,
            @Nullable Double limitKpa,
            @Nullable Double loadingFactor,
            @Nullable Double crackingFactor,
            Basis basis,
            @Nullable Double predictedPeakKpa,
            double serviceKpa,
            boolean checked,
            int gauges,
            int workingGauges,
            @Nullable Instant readAt,
            Estimate.AppliedFrom appliedFrom,
            @Nullable LoadSum sum,
            @Nullable Deviation deviation,
            @Nullable Forecast forecast) {
        this(
                floor,
                zone,
                loadKpa,
                lowKpa,
                highKpa,
                predictedKpa,
                limitKpa,
                loadingFactor,
                crackingFactor,
                basis,
                predictedPeakKpa,
                serviceKpa,
                checked,
                gauges,
                workingGauges,
                readAt,
                appliedFrom,
                sum,
                deviation,
                forecast,
                limitKpa != null,
                Verdict.NOT_JUDGED);
    }

    public enum Basis {
        /** A working gauge stands in the zone. */
        MEASURED,
        /** From gauges elsewhere; none works in this zone. */
        INFERRED,
        /** No prop touches the slab, so it carries what is declared. */
        DECLARED,
        /** The predicted load: no reading has been taken since the load was declared. */
        UNMEASURED,
        /** As last measured, too long ago. */
        STALE,
        /** It carries a floor that was cast with no monitoring. */
        UNKNOWN
    }

    /**
     * Where the load is heading, on present behaviour.
     *
     * @param leftM3 how much more concrete over this zone would bring it to its limit; null if all the rest would not
     */
    public record Forecast(double peakKpa, @Nullable Double leftM3) {}

    /** The limit; or, while the strength is unknown, the service load, above which the limit cannot be. */
    public double ceilingKpa() {
        return requireNonNullElse(limitKpa, serviceKpa);
    }

    /** Whether the load is a present fact rather than a guess. */
    public boolean isCurrent() {
        return basis == Basis.MEASURED || basis == Basis.INFERRED || basis == Basis.DECLARED;
    }

    /** As people say it: "L5 bay-2-1", or "L5" for the whole floor. */
    public String label() {
        return Tiling.place(floor, zone);
    }

    /** Its load over {@link #ceilingKpa}; 0 if the load is unknown. */
    public double use() {
        return requireNonNullElse(loadKpa, 0.0) / ceilingKpa();
    }

    public SlabState with(Verdict other) {
        return new SlabState(
                floor,
                zone,
                loadKpa,
                lowKpa,
                highKpa,
                predictedKpa,
                limitKpa,
                loadingFactor,
                crackingFactor,
                basis,
                predictedPeakKpa,
                serviceKpa,
                checked,
                gauges,
                workingGauges,
                readAt,
                appliedFrom,
                sum,
                deviation,
                forecast,
                limitKnown,
                other);
    }

    /** The same figures, known to be out of date. */
    SlabState stale() {
        return new SlabState(
                floor,
                zone,
                loadKpa,
                lowKpa,
                highKpa,
                predictedKpa,
                limitKpa,
                loadingFactor,
                crackingFactor,
                isCurrent() ? Basis.STALE : basis,
                predictedPeakKpa,
                serviceKpa,
                checked,
                gauges,
                workingGauges,
                readAt,
                appliedFrom,
                sum,
                deviation,
                null,
                limitKnown,
                verdict.old());
    }
}
