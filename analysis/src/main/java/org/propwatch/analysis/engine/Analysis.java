package org.propwatch.analysis.engine;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.reading.BadInputException;

/**
 * A whole record worked through at once.
 *
 * @param states one for each time asked for, in that order
 * @param alarms every alarm in the record, in the order raised
 */
public record Analysis(List<SiteState> states, List<Alarm> alarms) {
    /**
     * @param times none for the time of the last reading
     * @param along is given the state after each second of readings
     */
    public static Analysis of(Engine engine, List<Instant> times, Consumer<SiteState> along) {
        AlarmTracker tracker = new AlarmTracker(List.of(), change -> {});
        Monitor monitor = new Monitor(engine, tracker, along);
        monitor.sweep(Long.MIN_VALUE, Long.MAX_VALUE, Monitor.SECOND_MS, time -> true);
        List<Instant> wanted = times.isEmpty() ? List.of(lastReading(engine)) : times;
        long latestMs = Collections.max(wanted).toEpochMilli();
        if (latestMs > monitor.cursorMs()) {
            monitor.advance(latestMs);
        }
        List<Alarm> alarms = tracker.all();
        return new Analysis(
                wanted.stream().map(time -> engine.stateAt(time, alarms)).toList(), alarms);
    }

    public static Instant lastReading(Engine engine) {
        return engine.site().channels().stream()
                .flatMap(channel -> engine.history().last(channel, Long.MAX_VALUE, 1).stream())
                .map(reading -> Instant.ofEpochMilli(reading.timeMs()))
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new BadInputException("there are no readings on the site's channels"));
    }
}
