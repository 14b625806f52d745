package org.propwatch.ingest.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.ShortNames;
import org.propwatch.ingest.reading.Tally;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The raw readings of every site. One thread commits whatever is waiting, whenever it is free, so a quiet sender waits
 * for one commit and busy ones share them. The first value for a channel and time is its reading. The same again is a repeat, and a different one is kept as a conflict.
 */
public final class ReadingStore implements AutoCloseable {
    /** Hears of each commit, without its repeats, on the writing thread. It must not block. */
    public interface Listener {
        void committed(long commitNumber, List<Delivery> deliveries);
    }

    /** The times of readings that were stored but not yet handled, and the last commit that brought any. */
    public record Unhandled(long fromMs, long toMs, long commitNumber) {}

    /** A message as it was set aside, with what is needed to read it again. */
    public record SetAside(long id, Rejected message, boolean live) {}

    public static final int MAX_CHANNELS_PER_SITE = 20_000;
    private static final Logger LOG = LoggerFactory.getLogger(ReadingStore.class);
    private static final int MAX_READINGS_PER_COMMIT = 50_000;

    private static final long LOOK_EVERY_NS = TimeUnit.MILLISECONDS.toNanos(100);

    private record Waiting(Delivery delivery, CompletableFuture<Boolean> stored, long sinceNs) {}

    private final Database database;
    private final Catalogue catalogue = new Catalogue();
    private final Journal journal;
    private final ArchiveQueue archiveQueue;
    private final LongAdder stored = new LongAdder();
    private final Queue<Waiting> queue = new ConcurrentLinkedQueue<>();
    private final List<Listener> listeners = new CopyOnWriteArrayList<>();
    private final Map<String, Long> handled = new ConcurrentHashMap<>();
    private final Map<String, ShortNames> shortNames = new ConcurrentHashMap<>();
    private final Queue<Journal.Naming> namings = new ConcurrentLinkedQueue<>();
    private final Thread writer = new Thread(this::writeUntilClosed, "reading-writer");
    private volatile boolean closed;
    private volatile @Nullable Waiting committing;
    private volatile @Nullable String failure;

    public ReadingStore(Database database) {
        this.database = database;
        journal = new Journal(database, catalogue);
        archiveQueue = new ArchiveQueue(database, catalogue);
        database
                .read(sql -> sql.list(
                        "SELECT site, channel, name FROM short_names",
                        row -> new Journal.Naming(row.getString(1), row.getString(2), row.getString(3))))
                .stream()
                .collect(Collectors.groupingBy(
                        Journal.Naming::site, Collectors.toMap(Journal.Naming::channel, Journal.Naming::name)))
                .forEach((site, known) -> shortNames.put(site, shortNames(site, known)));
        writer.setDaemon(true);
        writer.start();
    }

    /** Completes once the delivery is on disk, or fails if it is not. Deliveries complete in order. Does not block. */
    public CompletableFuture<Boolean> append(Delivery delivery) {
        CompletableFuture<Boolean> onDisk = queue(delivery);
        commitQueued();
        return onDisk;
    }

    /** Wakes the writer. Without this it still looks ten times a second. */
    @Internal
    public void commitQueued() {
        LockSupport.unpark(writer);
    }

    /** As {@link #append}, for one of several deliveries that can share a commit. Call {@link #commitQueued} after the last. */
    @Internal
    public CompletableFuture<Boolean> queue(Delivery delivery) {
        Waiting waiting = new Waiting(delivery, new CompletableFuture<>(), System.nanoTime());
        queue.add(waiting);
        if (closed && queue.remove(waiting)) {
            waiting.stored.completeExceptionally(new IllegalStateException("The store is closed"));
        }
        return waiting.stored;
    }

    public void listen(Listener listener) {
        listeners.add(listener);
    }

    /** How long the oldest delivery has waited to be stored; 0 if none is waiting. Does not block. */
    public long waitingMs() {
        Waiting first = committing;
        first = first != null ? first : queue.peek();
        return first == null ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - first.sinceNs);
    }

    /** Why the last write failed, or null if it succeeded. */
    public @Nullable String failure() {
        return failure;
    }

    /** Whether the channel has any reading. Does not block. */
    public boolean has(String site, String channel) {
        return catalogue.of(site).containsKey(channel);
    }

    /** Whether the site can take these readings without passing its limit on channels. Does not block. */
    public boolean hasRoomFor(String site, List<Reading> readings) {
        Set<String> known = catalogue.of(site).keySet();
        return known.size() + readings.size() <= MAX_CHANNELS_PER_SITE
                || known.size()
                                + readings.stream()
                                        .map(Reading::channel)
                                        .filter(channel -> !known.contains(channel))
                                        .distinct()
                                        .count()
                        <= Math.max(known.size(), MAX_CHANNELS_PER_SITE);
    }

    /** @param withAhead whether to include readings that were dated in the future when they arrived */
    public SiteReadings of(String site, boolean withAhead) {
        return new SiteReadings(database, catalogue, archiveQueue, site, withAhead, false);
    }

    /** A name that is given there is stored with the next commit. Does not block. */
    public ShortNames shortNames(String site) {
        return shortNames.computeIfAbsent(site, id -> shortNames(id, Map.of()));
    }

    private ShortNames shortNames(String site, Map<String, String> known) {
        return new ShortNames(known, (channel, name) -> namings.add(new Journal.Naming(site, channel, name)));
    }

    /** What has become of every value that the site has been sent. */
    public Tally tally(String site) {
        Tally tally = new Tally();
        database.read(sql -> sql.list(
                        "SELECT fate, count FROM tallies WHERE site = ?",
                        row -> Map.entry(Fate.valueOf(row.getString(1)), row.getLong(2)),
                        site))
                .forEach(count -> tally.add(count.getKey(), count.getValue()));
        return tally;
    }

    public ArchiveQueue archiveQueue() {
        return archiveQueue;
    }

    /** How many readings have been committed since the store was opened, repeats included. */
    public long storedCount() {
        return stored.sum();
    }

    /** Records, with the next commit, that the site's readings up to this commit need not be offered again. */
    public void handled(String site, long commitNumber) {
        handled.merge(site, commitNumber, Math::max);
    }

    /** What has not been marked {@link #handled}, so that a crash between storing and analysing loses no alarm. */
    public Optional<Unhandled> unhandled(String site) {
        return database.read(sql -> sql.first(
                "SELECT min(from_ms), max(to_ms), max(commit_number) FROM arrivals WHERE site = ? AND commit_number > ? GROUP BY site",
                row -> new Unhandled(row.getLong(1), row.getLong(2), row.getLong(3)),
                site,
                handled.getOrDefault(site, 0L)));
    }

    /** The site's latest rejected messages, newest first. */
    public List<Rejected> rejected(String site, int limit) {
        return setAside(site, Long.MAX_VALUE, limit).stream()
                .map(SetAside::message)
                .toList();
    }

    /** Those before one of them, newest first, leaving out any that have since been read. */
    public List<SetAside> setAside(String site, long beforeId, int limit) {
        return database.read(sql -> sql.list(
                "SELECT at_ms, topic, reason, payload, id, live FROM rejected WHERE site = ? AND id < ? AND NOT read_again ORDER BY id DESC LIMIT ?",
                row -> new SetAside(
                        row.getLong(5),
                        new Rejected(
                                Instant.ofEpochMilli(row.getLong(1)),
                                row.getString(2),
                                row.getString(3),
                                row.getString(4)),
                        row.getBoolean(6)),
                site,
                beforeId,
                limit));
    }

    /** Takes messages off the list, since their readings are now stored. The messages themselves stay. */
    public void markRead(List<Long> ids) {
        database.change(sql -> sql.update(
                "UPDATE rejected SET read_again = 1 WHERE id IN (SELECT value FROM json_each(?))", ids.toString()));
    }

    public long rejectedCount(String site) {
        return database.read(
                sql -> sql.number("SELECT count(*) FROM rejected WHERE site = ? AND NOT read_again", site));
    }

    private void writeUntilClosed() {
        for (boolean closing = false; !closing || !queue.isEmpty(); ) {
            if (!closed && queue.isEmpty() && (failure != null || !journal.filing.isBusy())) {
                LockSupport.parkNanos(LOOK_EVERY_NS);
            }
            closing = closed;
            List<Waiting> batch = new ArrayList<>();
            int readings = 0;
            for (Waiting next = queue.poll(); next != null; ) {
                batch.add(next);
                readings += 1 + next.delivery.readings().size();
                next = readings < MAX_READINGS_PER_COMMIT ? queue.poll() : null;
            }
            if (!batch.isEmpty() || (closing && !handled.isEmpty()) || failure != null) {
                committing = batch.isEmpty() ? null : batch.get(0);
                commit(batch);
                committing = null;
            }
            if (failure == null) {
                journal.filing.step(archiveQueue.archive() != null);
            }
        }
    }

    private void commit(List<Waiting> batch) {
        List<Delivery> deliveries = new ArrayList<>(batch.size());
        long readings = 0;
        for (Waiting waiting : batch) {
            deliveries.add(waiting.delivery);
            readings += waiting.delivery.readings().size();
        }
        Map<String, Long> marks = Map.copyOf(handled);
        List<Journal.Naming> named = List.copyOf(namings);
        Journal.Commit commit;
        try {
            if (batch.isEmpty() && failure != null) {
                journal.probe();
            }
            commit = journal.append(deliveries, marks, named, archiveQueue.archive() != null);
        } catch (RuntimeException | VirtualMachineError e) {
            if (failure == null) {
                LOG.error("Readings cannot be stored, so they are not being acknowledged: {}", e.getMessage());
            }
            failure = String.valueOf(e.getMessage());
            batch.forEach(waiting -> waiting.stored.completeExceptionally(e));
            return;
        }
        failure = null;
        stored.add(readings);
        marks.forEach(handled::remove);
        named.forEach(naming -> namings.remove());
        for (Listener listener : listeners) {
            try {
                listener.committed(commit.number(), commit.news());
            } catch (RuntimeException | VirtualMachineError e) {
                LOG.error("A listener to the reading store failed", e);
            }
        }
        batch.forEach(waiting -> waiting.stored.complete(true));
    }

    /** Stores what is waiting, then stops. The database stays open. */
    @Override
    public void close() {
        closed = true;
        commitQueued();
        try {
            writer.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
