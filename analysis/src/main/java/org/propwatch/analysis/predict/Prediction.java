package org.propwatch.analysis.predict;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.structure.LoadSum;

/**
 * What a pour is expected to do.
 *
 * @param at the time that slab ages are taken at; null if the pour has none
 * @param props the backprops
 * @param cures for a slab, prop or leg that is over its limit, what would and would not bring it within
 * @param legs of the pour's falsework; none if the site file does not list them
 * @param checks each at its worst over the planning cases, the governing one first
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
        List<String> notes,
        List<Leg> legs,
        List<Check> checks) {

    /** With no checks. */
    public Prediction(
            String site,
            String pour,
            String method,
            @Nullable Instant at,
            List<Prop> props,
            List<Slab> slabs,
            List<Concrete> floors,
            List<Cure> cures,
            List<String> notes,
            List<Leg> legs) {
        this(site, pour, method, at, props, slabs, floors, cures, notes, legs, List.of());
    }

    Prediction with(List<Check> made) {
        return new Prediction(site, pour, method, at, props, slabs, floors, cures, notes, legs, made);
    }

    /** With no falsework legs. */
    public Prediction(
            String site,
            String pour,
            String method,
            @Nullable Instant at,
            List<Prop> props,
            List<Slab> slabs,
            List<Concrete> floors,
            List<Cure> cures,
            List<String> notes) {
        this(site, pour, method, at, props, slabs, floors, cures, notes, List.of());
    }

    /**
     * @param floor the one being poured
     * @param forceKn from the concrete, the working load, the falsework itself and anything stored on the deck
     * @param designKn what to check the leg for: the same with at least 1.5 kN/m² imposed (SS 580)
     */
    public record Leg(
            String floor,
            String id,
            @Nullable Double xM,
            @Nullable Double yM,
            double forceKn,
            double designKn,
            @Nullable Double allowedKn) {
        @JsonProperty
        public boolean overloaded() {
            return allowedKn != null && designKn > allowedKn;
        }
    }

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
            @Nullable Double allowedKn) {
        @JsonProperty
        public boolean overloaded() {
            return allowedKn != null && designKn > allowedKn;
        }
    }

    /**
     * @param ultimateFactor 1.3 × load / ultimate load, for {@code equal-share} alone
     * @param withinLimit null if the limit is not known
     * @param overServiceLoad which no strength would allow, unless a limit has been agreed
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
            LoadSum sum,
            boolean overServiceLoad) {
        /** For a slab whose service load is known only through its loading factor. */
        public Slab(
                String floor,
                String zone,
                double loadKpa,
                @Nullable Double limitKpa,
                @Nullable Double loadingFactor,
                @Nullable Double crackingFactor,
                @Nullable Double ultimateFactor,
                double requiredCubeMpa,
                @Nullable Boolean withinLimit,
                LoadSum sum) {
            this(
                    floor,
                    zone,
                    loadKpa,
                    limitKpa,
                    loadingFactor,
                    crackingFactor,
                    ultimateFactor,
                    requiredCubeMpa,
                    withinLimit,
                    sum,
                    loadingFactor != null && loadingFactor > 1);
        }
    }

    /**
     * A slab's concrete on the day.
     *
     * @param requiredCubeMpa for its worst zone; null if that is over its agreed limit or else its service load, which no strength cures
     * @param requiredReachedAt null if its age is unknown, or if it will not get there
     * @param forecastC the temperature that it is taken to stay at until then
     */
    public record Concrete(
            String floor,
            @Nullable Double ageDays,
            @Nullable Double cubeMpa,
            Strength.@Nullable Source strengthSource,
            double modulusGpa,
            String modulusSource,
            @Nullable Double requiredCubeMpa,
            @Nullable Instant requiredReachedAt,
            @Nullable Double forecastC) {
        public Concrete(
                String floor,
                @Nullable Double ageDays,
                @Nullable Double cubeMpa,
                Strength.@Nullable Source strengthSource,
                double modulusGpa,
                String modulusSource,
                @Nullable Double requiredCubeMpa,
                @Nullable Instant requiredReachedAt) {
            this(
                    floor,
                    ageDays,
                    cubeMpa,
                    strengthSource,
                    modulusGpa,
                    modulusSource,
                    requiredCubeMpa,
                    requiredReachedAt,
                    null);
        }

        /** Null if its strength, or what it needs, is not known. */
        @JsonProperty
        public @Nullable Boolean strongEnough() {
            return cubeMpa == null || requiredCubeMpa == null ? null : Boolean.valueOf(cubeMpa >= requiredCubeMpa);
        }
    }

    /** @param remedy {@code level}, {@code preload}, {@code days}, {@code props} or {@code legs} */
    public record Cure(String remedy, boolean works, String message) {}
}
