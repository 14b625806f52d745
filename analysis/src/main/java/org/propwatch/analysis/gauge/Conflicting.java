package org.propwatch.analysis.gauge;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;

/**
 * An instrument whose channels have several values for their latest time. Nothing says which is the last, so the greatest
 * force or movement among them counts.
 */
@Internal
public final class Conflicting {
    /** Values that differ by less than this, and a twentieth of the greater, are two samples within one tick of a clock. */
    private static final double CLOSE = 2;

    private static final double CLOSE_SHARE = 0.05;
    private static final long STOPPED_AFTER_MS = 60_000;

    /** An error mark at either end must not hide the greatest real value. */
    private static final int FROM_EACH_END = 4;

    private final History history;
    private final Map<String, List<Reading>> byChannel;
    private final @Nullable Long heardMs;

    private Conflicting(History history, Map<String, List<Reading>> byChannel, @Nullable Long heardMs) {
        this.history = history;
        this.byChannel = byChannel;
        this.heardMs = heardMs;
    }

    /** When a sender was last heard giving this time as its newest, if that shows that its clock has stopped; or null. */
    public static @Nullable Long stoppedHeardMs(Conflict conflict, long timeMs) {
        Long heardMs = conflict.heardMs();
        return heardMs != null && heardMs - timeMs > STOPPED_AFTER_MS ? heardMs : null;
    }

    /** Null if each channel has one value at that time, as is usual. */
    static @Nullable Conflicting at(History history, Gauge gauge, long readMs) {
        Map<String, List<Reading>> byChannel = null;
        Long heardMs = null;
        for (String channel : gauge.channels()) {
            Conflict conflict = history.conflict(channel, readMs);
            if (conflict != null) {
                byChannel = byChannel != null ? byChannel : new HashMap<>();
                byChannel.put(
                        channel,
                        Stream.concat(history.last(channel, readMs, 1).stream(), conflict.others().stream())
                                .sorted(Comparator.comparingDouble(Reading::value))
                                .toList());
                heardMs = heardMs != null ? heardMs : stoppedHeardMs(conflict, readMs);
            }
        }
        return byChannel == null ? null : new Conflicting(history, byChannel, heardMs);
    }

    /**
     * @param first by the first values
     * @param measure works the instrument out from other readings
     */
    Measurement worst(Measurement first, Function<History, Measurement> measure, Site site, long timeMs) {
        List<Measurement> all = IntStream.range(-FROM_EACH_END, FROM_EACH_END)
                .mapToObj(this::values)
                .distinct()
                .map(this::with)
                .map(measure)
                .filter(each -> each.value() != null)
                .toList();
        ToDoubleFunction<Measurement> size = each -> first.instrument().kind().givesForce()
                ? requireNonNull(each.value())
                : Math.abs(requireNonNull(each.value()));
        Measurement worst = all.stream().max(Comparator.comparingDouble(size)).orElse(first);
        DoubleSummaryStatistics sizes = all.stream().mapToDouble(size).summaryStatistics();
        double spread = all.isEmpty() ? 0 : sizes.getMax() - sizes.getMin();
        long stampedMs = requireNonNull(first.readMs());
        long readMs = heardMs != null && heardMs <= timeMs ? heardMs : stampedMs;
        String stamp = site.localTime(Instant.ofEpochMilli(stampedMs));
        String fault = readMs != stampedMs
                ? "its clock has stopped at " + stamp
                        + ", and it goes on sending values for that time. The greatest is used. Set its clock"
                : spread > CLOSE + CLOSE_SHARE * Math.abs(sizes.getMax())
                        ? "it has different values for " + stamp
                                + ", as when a clock has stopped or two sensors share a channel. The greatest is used"
                        : worst.fault();
        boolean stale = timeMs - readMs > site.limits().staleAfterMs(first.instrument());
        return new Measurement(
                worst.instrument(),
                stale ? Measurement.Status.STALE : fault != null ? Measurement.Status.FAULT : Measurement.Status.OK,
                readMs,
                worst.value(),
                worst.doubt(),
                worst.temperatureC(),
                fault,
                worst.dummyReadMs(),
                worst.strain(),
                worst.working());
    }

    /** Each channel's value of some rank: from 0 for the lowest, or from -1 for the highest. */
    private Map<String, Reading> values(int rank) {
        return byChannel.values().stream()
                .map(sorted ->
                        sorted.get(rank < 0 ? Math.max(0, sorted.size() + rank) : Math.min(rank, sorted.size() - 1)))
                .collect(Collectors.toMap(Reading::channel, reading -> reading));
    }

    private History with(Map<String, Reading> values) {
        return new History() {
            @Override
            public List<Reading> first(String channel, long fromMs, long toMs, int limit) {
                return history.first(channel, fromMs, toMs, limit);
            }

            @Override
            public List<Reading> last(String channel, long toMs, int limit) {
                Reading other = values.get(channel);
                return history.last(channel, toMs, limit).stream()
                        .map(reading -> other != null && other.timeMs() == reading.timeMs() ? other : reading)
                        .toList();
            }
        };
    }
}
