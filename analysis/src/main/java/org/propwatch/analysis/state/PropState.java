package org.propwatch.analysis.state;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The force in one standing prop, in kN, compression positive.
 *
 * @param floor the one it stands under
 * @param changeKn since the last reading before the pour started; null with no pour under way
 * @param predictedKn with preload and temperature
 * @param readAt its instrument's last reading
 * @param expectedKn what it should carry, given its own preload; null unless a reading can be compared with that
 * @param forecastKn at the end of the pour, on present behaviour
 * @param lost whether it is taken to have lost its load
 * @param gauge null if it has no instrument
 */
public record PropState(
        String floor,
        String id,
        Source source,
        @Nullable Double forceKn,
        @Nullable Double changeKn,
        @Nullable Double predictedKn,
        @Nullable Double allowedKn,
        @Nullable Instant readAt,
        boolean falsework,
        String zone,
        @Nullable Double lowKn,
        @Nullable Double highKn,
        @Nullable Double expectedKn,
        @Nullable Double forecastKn,
        boolean lost,
        @Nullable Parts parts,
        @Nullable GaugeState gauge,
        Verdict verdict) {

    /** With no verdict yet. */
    public PropState(
            String floor,
            String id,
            Source source,
            @Nullable Double forceKn,
            @Nullable Double changeKn,
            @Nullable Double predictedKn,
            @Nullable Double allowedKn,
            @Nullable Instant readAt,
            boolean falsework,
            String zone,
            @Nullable Double lowKn,
            @Nullable Double highKn,
            @Nullable Double expectedKn,
            @Nullable Double forecastKn,
            boolean lost,
            @Nullable Parts parts,
            @Nullable GaugeState gauge) {
        this(
                floor,
                id,
                source,
                forceKn,
                changeKn,
                predictedKn,
                allowedKn,
                readAt,
                falsework,
                zone,
                lowKn,
                highKn,
                expectedKn,
                forecastKn,
                lost,
                parts,
                gauge,
                Verdict.NOT_JUDGED);
    }

    public enum Source {
        MEASURED,
        INFERRED
    }

    /**
     * The force split three ways.
     *
     * @param loadKn from the pour and any other load
     * @param temperatureRangeKn either way, where the columns have no thermometer
     */
    public record Parts(double preloadKn, double loadKn, double temperatureKn, double temperatureRangeKn) {}

    public PropState with(Verdict other) {
        return new PropState(
                floor,
                id,
                source,
                forceKn,
                changeKn,
                predictedKn,
                allowedKn,
                readAt,
                falsework,
                zone,
                lowKn,
                highKn,
                expectedKn,
                forecastKn,
                lost,
                parts,
                gauge,
                other);
    }

    public String label() {
        return (falsework ? "Falsework leg " : "Prop ") + id + " under " + floor;
    }
}
