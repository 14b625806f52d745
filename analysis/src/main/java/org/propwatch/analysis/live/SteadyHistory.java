package org.propwatch.analysis.live;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.History;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;

/** The readings up to a time, and then each channel's last one again at a few later times: a site on which nothing changes. */
record SteadyHistory(History real, long untilMs, List<Long> againMs) implements History {
    @Override
    public List<Reading> first(String channel, long fromMs, long toMs, int limit) {
        return Stream.concat(
                        fromMs > untilMs
                                ? Stream.empty()
                                : real.first(channel, fromMs, Math.min(toMs, untilMs), limit).stream(),
                        again(channel, fromMs, toMs))
                .limit(limit)
                .toList();
    }

    @Override
    public List<Reading> last(String channel, long toMs, int limit) {
        List<Reading> all = Stream.concat(
                        real.last(channel, Math.min(toMs, untilMs), limit).stream(), again(channel, untilMs, toMs))
                .toList();
        return all.subList(Math.max(0, all.size() - limit), all.size());
    }

    @Override
    public @Nullable Conflict conflict(String channel, long timeMs) {
        if (timeMs <= untilMs) {
            return real.conflict(channel, timeMs);
        }
        Conflict last = real.last(channel, untilMs, 1).stream()
                .findFirst()
                .map(reading -> real.conflict(channel, reading.timeMs()))
                .orElse(null);
        return last == null
                ? null
                : new Conflict(
                        last.others().stream()
                                .map(other -> new Reading(channel, timeMs, other.value(), other.unit()))
                                .toList(),
                        null);
    }

    private Stream<Reading> again(String channel, long fromMs, long toMs) {
        return againMs.stream()
                .filter(ms -> fromMs <= ms && ms <= toMs)
                .flatMap(ms -> real.last(channel, untilMs, 1).stream()
                        .map(last -> new Reading(channel, ms, last.value(), last.unit())));
    }
}
