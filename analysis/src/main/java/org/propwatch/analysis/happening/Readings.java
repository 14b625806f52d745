package org.propwatch.analysis.happening;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Gauges;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.gauge.Thermometer;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.timeline.Stage;

/**
 * What a chain's instruments last said, as of one time.
 *
 * @param standing which props are in
 * @param fittedMs when each last went in, was zeroed or had its gauge changed: readings either side do not compare
 * @param columnC for each level, NaN if not known
 *
 */
public record Readings(
        long timeMs,
        boolean[] standing,
        @Nullable Measurement[] measured,
        long[] fittedMs,
        long[] readMs,
        double[] columnC) {
    /** In {@code readMs}, for a prop that has given no force since it went in. */
    static final long NEVER = Long.MIN_VALUE;

    static long[] never(int count) {
        long[] never = new long[count];
        Arrays.fill(never, NEVER);
        return never;
    }

    static Readings none(Assembly assembly, long timeMs) {
        int count = assembly.propCount();
        return new Readings(
                timeMs,
                new boolean[count],
                new Measurement[count],
                new long[count],
                never(count),
                new double[assembly.levels()]);
    }

    /** @param startMs a level that went in after this changed the force in every older prop, while it was being tightened */
    static Readings of(Job job, Assembly assembly, long timeMs, long startMs) {
        Stage stage = job.timeline().at(timeMs);
        Readings now = none(assembly, timeMs);
        for (int level = 0; level < assembly.levels(); level++) {
            Floor floor = assembly.floor(level);
            Map<String, Long> installedMs = stage.of(floor).installedMs();
            long warmthMs = NEVER;
            for (int prop = assembly.first(level); prop < assembly.first(level + 1); prop++) {
                String position = assembly.position(prop).id();
                Stage.Fitting fitting = stage.fitting(floor, assembly.props(level), position);
                now.standing[prop] = installedMs.containsKey(position);
                if (fitting != null) {
                    now.read(prop, job.gauges().forceAlone(fitting, timeMs), fitting, stage, startMs);
                    warmthMs = Double.isNaN(now.temperatureC(prop)) ? warmthMs : Math.max(warmthMs, now.readMs[prop]);
                }
            }
            now.columnC[level] = columnC(job, floor, warmthMs == NEVER ? timeMs : warmthMs);
        }
        return now;
    }

    /** A zero counts as a reading, since it says what the prop carried then. */
    private void read(int prop, Measurement force, Stage.Fitting fitting, Stage stage, long startMs) {
        Stage.Zero zero = stage.zeroOf(fitting.instrument());
        long zeroMs = zero == null ? NEVER : zero.atMs();
        long settledMs = fitting.sinceMs() < startMs - GaugeTrail.TIGHTENING_MS
                ? startMs + GaugeTrail.TIGHTENING_MS / 2
                : Math.max(startMs, fitting.sinceMs());
        measured[prop] = force;
        fittedMs[prop] = Math.max(
                Math.max(settledMs, zeroMs),
                fitting.instrument().gaugeAt(timeMs).fromMs());
        long ms = force.value() == null ? NEVER : Math.max(zeroMs, requireNonNull(force.readMs()));
        readMs[prop] = ms >= fittedMs[prop] ? ms : NEVER;
    }

    /** The columns' temperature when the props were read. */
    private static double columnC(Job job, Floor floor, long timeMs) {
        String channel = floor.columnTemperature();
        long holdMs =
                Math.max(4 * Thermometer.HOLD_MS, Math.round(1000 * job.limits().staleAfterS()));
        Double celsius = channel == null
                ? null
                : Thermometer.read(job.history(), channel, floor.columnTemperatureUnit(), timeMs)
                        .within(timeMs, holdMs);
        return requireNonNullElse(celsius, Double.NaN);
    }

    /** Whether the prop has a force that is recent enough to act on. */
    public boolean isLive(int prop) {
        return readMs[prop] != NEVER && requireNonNull(measured[prop]).isLive();
    }

    public boolean hasForce(int prop) {
        return readMs[prop] != NEVER;
    }

    /** NaN if it has none. */
    public double forceKn(int prop) {
        return readMs[prop] == NEVER
                ? Double.NaN
                : requireNonNull(requireNonNull(measured[prop]).value());
    }

    /** What a fallback adds to a gauge's error: one standard deviation. */
    public double fallbackKn(int prop) {
        return readMs[prop] == NEVER ? 0 : requireNonNull(measured[prop]).doubt();
    }

    double temperatureC(int prop) {
        return readMs[prop] == NEVER
                ? Double.NaN
                : requireNonNullElse(requireNonNull(measured[prop]).temperatureC(), Double.NaN);
    }

    /** The time of the newest force. */
    public long newestMs() {
        return Arrays.stream(readMs).max().orElse(NEVER);
    }

    /** When those of the gauges that have given no force yet, and that are read by a later time, have all been read. */
    long firstReadMs(Gauges gauges, long toMs) {
        return IntStream.range(0, readMs.length)
                .filter(prop -> measured[prop] != null && !hasForce(prop))
                .mapToLong(prop -> requireNonNullElse(
                        gauges.firstReadMs(requireNonNull(measured[prop]).instrument(), timeMs + 1, toMs), NEVER))
                .reduce(NEVER, Math::max);
    }
}
