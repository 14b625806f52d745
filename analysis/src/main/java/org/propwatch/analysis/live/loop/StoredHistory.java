package org.propwatch.analysis.live.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Conflicting;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.gauge.Track;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.SiteReadings;

/**
 * The stored readings, with the stretches that the engine keeps returning to held in memory: the present, each zero and
 * the start of the pour. Use it on one thread.
 */
final class StoredHistory implements History {
    private static final int STRETCHES_PER_CHANNEL = 6;
    private static final int LOOK_BACK = 12;
    private static final int LOOK_AHEAD = 4;
    /** When a sweep runs off the end of a stretch, the next one is long. */
    private static final int SWEEP_AHEAD = 200;

    private static final int PRESENT_KEPT = 32;

    /** Every reading of a channel between two times, both included. */
    private static final class Stretch {
        final Track track;
        long fromMs;
        final long toMs;

        Stretch(Track track, long fromMs, long toMs) {
            this.track = track;
            this.fromMs = fromMs;
            this.toMs = toMs;
        }

        boolean covers(long timeMs) {
            return fromMs <= timeMs && timeMs <= toMs;
        }
    }

    private final SiteReadings store;
    private final Map<String, List<Stretch>> stretches = new HashMap<>();

    StoredHistory(SiteReadings store) {
        this.store = store;
    }

    /**
     * Takes in readings that have just been stored, and returns them.
     *
     * @param asHeard whether one from a sender whose clock has stopped is returned at the time that it was heard
     */
    List<Reading> add(List<Reading> readings, boolean asHeard) {
        readings.forEach(this::add);
        return asHeard && store.hasConflicts()
                ? readings.stream().map(this::asHeard).toList()
                : readings;
    }

    private void add(Reading reading) {
        for (Stretch stretch : stretches.getOrDefault(reading.channel(), List.of())) {
            if (stretch.covers(reading.timeMs())) {
                stretch.track.add(reading);
                if (stretch.track.size() > (stretch.toMs == Long.MAX_VALUE ? 3 * PRESENT_KEPT / 2 : 2 * SWEEP_AHEAD)) {
                    stretch.track.dropOldest(stretch.track.size() - PRESENT_KEPT);
                    stretch.fromMs = stretch.track.timeMs(0);
                }
            }
        }
    }

    @Override
    public List<Reading> last(String channel, long toMs, int limit) {
        Stretch stretch = find(
                channel,
                known ->
                        known.covers(toMs) && (known.fromMs == Long.MIN_VALUE || known.track.countUpTo(toMs) >= limit));
        return (stretch != null ? stretch : load(channel, toMs, limit)).track.last(toMs, limit);
    }

    @Override
    public List<Reading> first(String channel, long fromMs, long toMs, int limit) {
        Predicate<Stretch> enough = known -> known.covers(fromMs)
                && (known.toMs >= toMs || known.track.first(fromMs, toMs, limit).size() == limit);
        Stretch stretch = find(channel, enough);
        stretch = stretch != null ? stretch : load(channel, fromMs, 2);
        return enough.test(stretch)
                ? stretch.track.first(fromMs, toMs, limit)
                : store.first(channel, fromMs, toMs, limit);
    }

    @Override
    public @Nullable Conflict conflict(String channel, long timeMs) {
        return store.conflict(channel, timeMs);
    }

    private Reading asHeard(Reading reading) {
        Conflict conflict = conflict(reading.channel(), reading.timeMs());
        Long heardMs = conflict == null ? null : Conflicting.stoppedHeardMs(conflict, reading.timeMs());
        return heardMs == null ? reading : new Reading(reading.channel(), heardMs, reading.value(), reading.unit());
    }

    private @Nullable Stretch find(String channel, Predicate<Stretch> suits) {
        List<Stretch> known = stretches.getOrDefault(channel, List.of());
        for (int i = 0; i < known.size(); i++) {
            if (suits.test(known.get(i))) {
                Collections.swap(known, i, Math.max(0, i - 1));
                return known.get(Math.max(0, i - 1));
            }
        }
        return null;
    }

    private Stretch load(String channel, long atMs, int back) {
        List<Stretch> known = stretches.computeIfAbsent(channel, name -> new ArrayList<>());
        List<Reading> before = store.last(channel, atMs, Math.max(back, LOOK_BACK));
        long fromMs = before.size() < Math.max(back, LOOK_BACK)
                ? Long.MIN_VALUE
                : before.get(0).timeMs();
        boolean sweeping = known.removeIf(old -> old.toMs <= atMs && old.toMs >= fromMs);
        int ahead = sweeping ? SWEEP_AHEAD : LOOK_AHEAD;
        List<Reading> after =
                atMs == Long.MAX_VALUE ? List.of() : store.first(channel, atMs + 1, Long.MAX_VALUE, ahead);
        Stretch stretch = new Stretch(
                new Track(channel),
                fromMs,
                after.size() < ahead ? Long.MAX_VALUE : after.get(ahead - 1).timeMs());
        before.forEach(stretch.track::add);
        after.forEach(stretch.track::add);
        known.add(0, stretch);
        if (known.size() > STRETCHES_PER_CHANNEL) {
            known.remove(STRETCHES_PER_CHANNEL);
        }
        return stretch;
    }
}
