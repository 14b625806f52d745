package org.propwatch.ingest.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;

/** The id of every series, and its readings that are still in the journal. One thread writes; any may read. */
final class Catalogue {
    /**
     * What is known of a series' conflicts without asking the database.
     *
     * @param last the one that arrived last
     * @param stoppedMs the latest time that a live sender has gone on giving, and {@code heardMs} when it last did
     */
    record Conflicted(long count, long fromMs, long toMs, Reading last, long stoppedMs, long heardMs) {}

    /** A stored series. */
    static final class Entry {
        final long id;
        final Series series;
        /** Every series of its channel, itself among them. */
        List<Entry> ofChannel = List.of();

        volatile @Nullable Conflicted conflicted;
        private TimedValues unfiled = new TimedValues();

        Entry(long id, Series series) {
            this.id = id;
            this.series = series;
        }

        synchronized void journalled(long timeMs, double value) {
            unfiled.add(timeMs, value);
        }

        /** Its journalled readings, for the thread that writes. */
        synchronized TimedValues toFile() {
            return unfiled;
        }

        synchronized void filed() {
            unfiled = new TimedValues();
        }

        /** NaN if it has none in the journal. */
        synchronized double unfiledAt(long timeMs) {
            return unfiled.at(timeMs);
        }

        /** Its journalled readings in the range, in order of arrival: at least the earliest or latest so many. */
        synchronized List<Reading> unfiled(long fromMs, long toMs, int limit, boolean latest) {
            int from = 0;
            int to = unfiled.size();
            if (unfiled.isAscending()) {
                from = unfiled.countBefore(fromMs, false);
                to = unfiled.countBefore(toMs, true);
                if (to - from > limit) {
                    from = latest ? to - limit : from;
                    to = from + limit;
                }
            }
            List<Reading> found = new ArrayList<>();
            for (int i = from; i < to; i++) {
                if (unfiled.timeMs(i) >= fromMs && unfiled.timeMs(i) <= toMs) {
                    found.add(reading(unfiled.timeMs(i), unfiled.value(i)));
                }
            }
            return found;
        }

        Reading reading(long timeMs, double value) {
            return new Reading(series.channel(), timeMs, value, series.unit());
        }
    }

    /** Most sites have none, and every reading would otherwise be looked up. */
    final Set<String> conflictedSites = ConcurrentHashMap.newKeySet();

    private final NavigableMap<Long, Entry> byId = new ConcurrentSkipListMap<>();
    private final Map<String, Map<String, List<Entry>>> bySite = new ConcurrentHashMap<>();

    void add(Entry entry) {
        entry.ofChannel = bySite.computeIfAbsent(entry.series.site(), site -> new ConcurrentHashMap<>())
                .computeIfAbsent(entry.series.channel(), channel -> new CopyOnWriteArrayList<>());
        entry.ofChannel.add(entry);
        byId.put(entry.id, entry);
    }

    @Nullable
    Entry get(String site, Reading reading, boolean ahead) {
        List<Entry> channel = of(site).getOrDefault(reading.channel(), List.of());
        for (int i = 0; i < channel.size(); i++) {
            Series series = channel.get(i).series;
            if (series.ahead() == ahead && series.unit().equals(reading.unit())) {
                return channel.get(i);
            }
        }
        return null;
    }

    Entry get(long id) {
        return requireNonNull(byId.get(id));
    }

    int size() {
        return byId.size();
    }

    /** The series with this id and those after it, in order. */
    Collection<Entry> from(long id) {
        return byId.tailMap(id).values();
    }

    /** A site's series, by channel. */
    Map<String, List<Entry>> of(String site) {
        return bySite.getOrDefault(site, Map.of());
    }
}
