package org.propwatch.analysis.site;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Unit;

/**
 * What an instrument consists of from a given time, and how its numbers become strain, force, deflection or tilt.
 *
 * @param unit of the channels, if the site file states it
 * @param polynomial c0 + c1 x + ..., applied once the value is in the unit's base; empty for none
 * @param dummy the id of an unloaded instrument that shows the thermal strain
 * @param errorMarks by channel, the values that the logger writes in place of a reading
 * @param range the lowest and highest value that it can send, or empty
 */
public record Gauge(
        long fromMs,
        Kind kind,
        List<String> channels,
        @Nullable Unit unit,
        List<Double> polynomial,
        @Nullable String temperature,
        @Nullable Unit temperatureUnit,
        @Nullable String dummy,
        @Nullable Double thermalUePerC,
        @Nullable Double knPerUe,
        Map<String, List<Double>> errorMarks,
        List<Double> range) {

    public enum Kind {
        STRAIN(Unit.MICROSTRAIN),
        FORCE(Unit.KILONEWTON),
        FREQUENCY(Unit.HERTZ),
        DEFLECTION(Unit.MILLIMETRE),
        TILT(Unit.DEGREE);

        private final Unit usualUnit;

        Kind(Unit usualUnit) {
            this.usualUnit = usualUnit;
        }

        public Unit usualUnit() {
            return usualUnit;
        }

        public boolean givesStrain() {
            return this == STRAIN || this == FREQUENCY;
        }

        public boolean givesForce() {
            return givesStrain() || this == FORCE;
        }
    }
}
