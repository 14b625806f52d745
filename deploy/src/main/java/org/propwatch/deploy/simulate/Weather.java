package org.propwatch.deploy.simulate;

import java.time.Instant;
import java.time.ZoneId;

/** Air that swings through the day, columns that lag behind it, and sun in a heatwave. */
record Weather(ZoneId zone, boolean heatwave) {
    private static final double MEAN_C = 13;

    double airC(long timeMs) {
        return MEAN_C + swingC() * wave(timeMs, 9);
    }

    double columnC(long timeMs) {
        return MEAN_C + 0.35 * swingC() * wave(timeMs, 12);
    }

    double sunC(long timeMs) {
        return (heatwave ? 7 : 1.5) * Math.max(0, 2 * wave(timeMs, 7) - 1);
    }

    private double swingC() {
        return heatwave ? 9 : 4;
    }

    private double wave(long timeMs, double risingAtHour) {
        double hour = (timeMs / 1000.0
                        + zone.getRules()
                                .getStandardOffset(Instant.ofEpochMilli(timeMs))
                                .getTotalSeconds())
                / 3600;
        return Math.sin(2 * Math.PI * (hour - risingAtHour) / 24);
    }
}
