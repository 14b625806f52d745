package org.propwatch.analysis.predict;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.structure.LoadSum;

/**
 * What a pour is expected to do.
 *
 * @param at the time that slab ages are taken at; null if the pour has none
 * @param cures for a slab that is over its limit, what would and would not bring it within
 */
public record Prediction(
        String site,
        String pour,
        String method,
        @Nullable Instant at,
        List<Prop> props,
        List<Slab> slabs,
        List<Concrete> floors,
        List<Cure> cures,
        List<String> notes) {

    /**
     * @param forceKn with preload
     * @param designKn what to check the prop for: the greater of that and equal shares, as preload is rarely controlled
     */
    public record Prop(
            String floor,
            String id,
            @Nullable Double xM,
            @Nullable Double yM,
            double changeKn,
            double forceKn,
            double designKn,
            @Nullable Double allowedKn) {}

    /**
     * @param ultimateFactor 1.3 × load / ultimate load, for {@code equal-share} alone
     * @param withinLimit null if the limit is not known
     */
    public record Slab(
            String floor,
            String zone,
            double loadKpa,
            @Nullable Double limitKpa,
            @Nullable Double loadingFactor,
            @Nullable Double crackingFactor,
            @Nullable Double ultimateFactor,
            double requiredCubeMpa,
            @Nullable Boolean withinLimit,
            LoadSum sum) {}

    /**
     * A slab's concrete on the day.
     *
     * @param requiredCubeMpa for its worst zone; null if that is over the service load, which no strength cures
     * @param requiredReachedAt null if its age is unknown, or if it will not get there
     */
    public record Concrete(
            String floor,
            @Nullable Double ageDays,
            @Nullable Double cubeMpa,
            Strength.@Nullable Source strengthSource,
            double modulusGpa,
            String modulusSource,
            @Nullable Double requiredCubeMpa,
            @Nullable Instant requiredReachedAt) {}

    /** @param remedy {@code level}, {@code preload} or {@code days} */
    public record Cure(String remedy, boolean works, String message) {}
}
