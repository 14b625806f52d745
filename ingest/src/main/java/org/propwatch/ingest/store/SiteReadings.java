package org.propwatch.ingest.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Conflict;
import org.propwatch.ingest.reading.Reading;

/** The stored readings of one site. Every method but {@link #channels} blocks. */
public final class SiteReadings {
    /**
     * A channel's conflicts.
     *
     * @param last the one that arrived last
     */
    public record Conflicted(String channel, long count, Reading last) {}

    private static final int READINGS_IN_MEMORY = 200_000;

    private final Database database;
    private final Catalogue catalogue;
    private final String site;
    private final boolean withAhead;
    private final ArchiveQueue archived;
    private final boolean localWillDo;

    SiteReadings(
            Database database,
            Catalogue catalogue,
            ArchiveQueue archived,
            String site,
            boolean withAhead,
            boolean localWillDo) {
        this.archived = archived;
        this.localWillDo = localWillDo;
        this.database = database;
        this.catalogue = catalogue;
        this.site = site;
        this.withAhead = withAhead;
    }

    /**
     * A view for live alarms, which must not wait for the archive. It asks the archive only about times that have
     * expired, and if it is slow or away makes do with the readings that were kept round each event.
     */
    public SiteReadings evenIfArchiveIsDown() {
        return new SiteReadings(database, catalogue, archived, site, withAhead, true);
    }

    /** Every channel that has been heard, in alphabetical order. */
    public List<String> channels() {
        return catalogue.of(site).keySet().stream().sorted().toList();
    }

    /** The first readings of a channel in the range, both ends included, oldest first. */
    public List<Reading> first(String channel, long fromMs, long toMs, int limit) {
        List<Reading> found = find(false, channel, fromMs, toMs, limit);
        return found.subList(0, Math.min(limit, found.size()));
    }

    /** The last readings of a channel up to and including a time, oldest first. */
    public List<Reading> last(String channel, long toMs, int limit) {
        List<Reading> found = find(true, channel, Long.MIN_VALUE, toMs, limit);
        return found.subList(Math.max(0, found.size() - limit), found.size());
    }

    /** Whether any of the site's channels has a conflict. Does not block. */
    @Internal
    public boolean hasConflicts() {
        return catalogue.conflictedSites.contains(site);
    }

    /** The lowest and highest of the other values that came for a reading's time; null if none did, which is quick to find. */
    public @Nullable Conflict conflict(String channel, long timeMs) {
        return hasConflicts()
                ? Conflicts.at(database, catalogue.of(site).getOrDefault(channel, List.of()), withAhead, timeMs, false)
                : null;
    }

    private List<Reading> withConflicts(Reading first) {
        Conflict conflict = Conflicts.at(
                database, catalogue.of(site).getOrDefault(first.channel(), List.of()), withAhead, first.timeMs(), true);
        return conflict == null
                ? List.of(first)
                : Stream.concat(Stream.of(first), conflict.others().stream()).toList();
    }

    /** Each channel that has any, in alphabetical order. */
    public List<Conflicted> conflicted() {
        Map<String, Conflicted> found = new TreeMap<>();
        catalogue
                .of(site)
                .forEach((channel, entries) -> entries.stream()
                        .map(entry -> entry.conflicted)
                        .filter(Objects::nonNull)
                        .forEach(known -> found.merge(
                                channel,
                                new Conflicted(channel, known.count(), known.last()),
                                (one, other) -> new Conflicted(
                                        channel,
                                        one.count + other.count,
                                        one.last.timeMs() > other.last.timeMs() ? one.last : other.last))));
        return List.copyOf(found.values());
    }

    /** The readings of these channels in the range, by time and then in the order given, fetched a page at a time. */
    public Iterator<Reading> scan(Collection<String> channels, long fromMs, long toMs) {
        int page = Math.max(16, Math.min(5000, READINGS_IN_MEMORY / Math.max(1, channels.size())));
        PriorityQueue<Cursor> cursors = new PriorityQueue<>(
                Comparator.<Cursor>comparingLong(cursor -> cursor.page.element().timeMs())
                        .thenComparingInt(cursor -> cursor.rank));
        for (String channel : channels) {
            Cursor cursor = new Cursor(cursors.size(), new ArrayDeque<>(first(channel, fromMs, toMs, page)));
            if (!cursor.page.isEmpty()) {
                cursors.add(cursor);
            }
        }
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return !cursors.isEmpty();
            }

            @Override
            public Reading next() {
                Cursor cursor = cursors.remove();
                Reading reading = cursor.page.remove();
                if (cursor.page.isEmpty()) {
                    cursor.page.addAll(first(reading.channel(), reading.timeMs() + 1, toMs, page));
                }
                if (!cursor.page.isEmpty()) {
                    cursors.add(cursor);
                }
                return reading;
            }
        };
    }

    /** As {@link #scan}, with each reading followed by every other value that came for its time. */
    public Iterator<Reading> scanWithConflicts(Collection<String> channels, long fromMs, long toMs) {
        return StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(scan(channels, fromMs, toMs), Spliterator.ORDERED), false)
                .flatMap(first -> withConflicts(first).stream())
                .iterator();
    }

    private record Cursor(int rank, Queue<Reading> page) {}

    private List<Reading> find(boolean backwards, String channel, long fromMs, long toMs, int limit) {
        TreeMap<Long, Reading> byTime = new TreeMap<>();
        for (Catalogue.Entry entry : catalogue.of(site).getOrDefault(channel, List.of())) {
            if (withAhead || !entry.series.ahead()) {
                // The journal first: a reading that is filed between the two looks is then seen twice, not never.
                List<Reading> unfiled = entry.unfiled(fromMs, toMs, limit, backwards);
                List<Reading> filed = database.read(sql -> backwards
                        ? Blocks.last(sql, entry, toMs, limit)
                        : Blocks.first(sql, entry, fromMs, toMs, limit));
                filed.forEach(reading -> byTime.putIfAbsent(reading.timeMs(), reading));
                unfiled.forEach(reading -> byTime.putIfAbsent(reading.timeMs(), reading));
            }
        }
        expired(channel, fromMs, toMs, limit, backwards, byTime)
                .forEach(reading -> byTime.putIfAbsent(reading.timeMs(), reading));
        return new ArrayList<>(byTime.values());
    }

    private List<Reading> expired(
            String channel, long fromMs, long toMs, int limit, boolean backwards, NavigableMap<Long, Reading> local) {
        long beforeMs = archived.expiredBeforeMs(site);
        boolean needed = backwards
                ? toMs < beforeMs || (!localWillDo && local.tailMap(beforeMs).size() < limit)
                : fromMs < beforeMs;
        if (!needed || beforeMs == Long.MIN_VALUE) {
            return List.of();
        }
        Supplier<List<Reading>> question = () -> {
            Archive archive = archived.archive();
            if (archive == null) {
                throw new UncheckedIOException(
                        "readings before " + Instant.ofEpochMilli(beforeMs)
                                + " are in the InfluxDB archive. Start PropWatch with --influx",
                        new IOException());
            }
            return archive.find(site, channel, withAhead, fromMs, Math.min(toMs, beforeMs - 1), limit, backwards);
        };
        return localWillDo ? archived.askBriefly(question) : question.get();
    }
}
