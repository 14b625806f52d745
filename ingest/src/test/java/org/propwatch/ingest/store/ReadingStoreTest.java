package org.propwatch.ingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.ingest.reading.Fate;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Tally;

class ReadingStoreTest {
    private static final Instant NOW = Instant.parse("2026-03-10T08:00:00Z");

    @TempDir
    Path folder;

    private Database database;
    private ReadingStore store;

    @BeforeEach
    void open() {
        database = new Database(folder.resolve("readings.db"));
        store = new ReadingStore(database);
    }

    @AfterEach
    void close() {
        store.close();
        database.close();
    }

    private CompletableFuture<Boolean> append(Reading... readings) {
        return store.append(new Delivery("a", NOW, List.of(readings)));
    }

    private List<Reading> all() {
        List<Reading> all = new ArrayList<>();
        store.of("a", true)
                .scan(store.of("a", true).channels(), Long.MIN_VALUE, Long.MAX_VALUE)
                .forEachRemaining(all::add);
        return all;
    }

    @Test
    void theSameChannelAndTimeIsOneReadingWhetherJournalledOrFiled() {
        append(new Reading("p/a", 5, 41.27)).join();
        append(new Reading("p/a", 5, 99)).join();
        assertThat(all()).containsExactly(new Reading("p/a", 5, 41.27));

        appendLive(0, 120_000);
        await().untilAsserted(() -> assertThat(filed()).isEqualTo(120_001));
        append(new Reading("p/a", 5, 7), new Reading("p/a", 4, 3)).join();
        await().untilAsserted(() -> assertThat(count("journal")).isEqualTo(2));
        close();
        open();
        assertThat(store.of("a", true).last("p/a", 10, 5))
                .containsExactly(new Reading("p/a", 4, 3), new Reading("p/a", 5, 41.27));
        assertThat(all()).hasSize(120_002).isSortedAccordingTo(Comparator.comparingLong(Reading::timeMs));
    }

    @Test
    void nothingCompletesUntilItsCommitAndAFailedWriteFails() {
        database.change(sql -> sql.update(
                "CREATE TRIGGER full BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'disk is full'); END"));
        assertThatThrownBy(() -> append(new Reading("p/a", 1, 1)).join()).hasMessageContaining("disk is full");
        assertThat(all()).isEmpty();

        List<CompletableFuture<Boolean>> held = new ArrayList<>();
        database.change(sql -> {
            sql.update("DROP TRIGGER full");
            held.add(append(new Reading("p/a", 2, 2)));
            await().during(Duration.ofMillis(200)).until(() -> !held.get(0).isDone());
        });
        held.get(0).join();
        assertThat(all()).containsExactly(new Reading("p/a", 2, 2));
        assertThat(store.failure()).isNull();
    }

    @Test
    void readingsThatWereNotHandledAreOfferedAgainAfterARestart() {
        AtomicLong commit = new AtomicLong();
        store.listen((number, deliveries) -> commit.set(number));
        append(new Reading("p/a", 10, 1)).join();
        store.handled("a", commit.get());
        append(new Reading("p/a", 30, 1), new Reading("p/a", 20, 1)).join();
        close();
        open();
        assertThat(store.unhandled("a").orElseThrow())
                .extracting(ReadingStore.Unhandled::fromMs, ReadingStore.Unhandled::toMs)
                .containsExactly(20L, 30L);
    }

    @Test
    void itClosesThoughEveryCommitIsMarkedAsHandled() {
        store.listen((number, deliveries) -> store.handled("a", number));
        append(new Reading("p/a", 10, 1)).join();
        CompletableFuture.runAsync(this::close).orTimeout(1, TimeUnit.MINUTES).join();
        open();
        assertThat(store.unhandled("a")).isEmpty();
    }

    @Test
    void migrationsRunOnceAllOrNothingAndANewerFileIsRefused() {
        String first = "CREATE TABLE t (a); INSERT INTO t VALUES (1);";
        database.migrate("test", List.of(first));
        assertThatThrownBy(() -> database.migrate("test", List.of(first, "INSERT INTO t VALUES (2); nonsense")))
                .isInstanceOf(StoreException.class);
        database.migrate("test", List.of(first, "ALTER TABLE t ADD b DEFAULT 5"));
        assertThat(database.<List<Long>>read(sql -> sql.list("SELECT a + b FROM t", row -> row.getLong(1))))
                .containsExactly(6L);
        assertThatThrownBy(() -> database.migrate("test", List.of(first))).hasMessageContaining("newer PropWatch");
    }

    private void appendLive(long fromMs, long toMs) {
        store.append(new Delivery(
                        "a",
                        NOW,
                        LongStream.range(fromMs, toMs)
                                .mapToObj(ms -> new Reading("p/b" + ms % 600, ms, 1))
                                .toList(),
                        null,
                        new Tally(),
                        true))
                .join();
    }

    private long filed() {
        return database.read(sql -> sql.number("SELECT sum(count) FROM blocks"));
    }

    private long count(String table) {
        return database.read(sql -> sql.number("SELECT count(*) FROM " + table));
    }

    @Test
    void filingThatStopsHalfWayLosesAndDoublesNothing() {
        database.change(
                sql -> sql.update(
                        "CREATE TRIGGER full BEFORE INSERT ON blocks WHEN new.series > 300 BEGIN SELECT RAISE(ABORT, 'disk is full'); END"));
        appendLive(0, 120_000);
        await().until(() -> filed() > 0);
        close();
        open();
        assertThat(all()).hasSize(120_000);
        assertThat(filed()).isLessThan(120_000);

        database.change(sql -> sql.update("DROP TRIGGER full"));
        appendLive(100_000, 240_000);
        await().untilAsserted(() -> assertThat(count("journal")).isOne());
        assertThat(filed()).isEqualTo(240_000);
        assertThat(store.tally("a").of(Fate.REPEAT)).isEqualTo(20_000);
    }

    @Test
    void aDamagedBlockIsNamedAndDoesNotStopNewReadingsBeingStored() {
        appendLive(0, 120_000);
        await().until(() -> filed() == 120_000);
        database.change(sql -> sql.update("UPDATE blocks SET packed = substr(packed, 1, 5) WHERE series = 1"));
        // Late readings among the damaged ones, and one that was stored before.
        append(new Reading("p/b0", 1, 5), new Reading("p/b0", 119_400, 1)).join();
        appendLive(120_000, 240_000);
        await().until(() -> filed() == 240_001);
        SiteReadings readings = store.of("a", true);
        assertThat(readings.last("p/b0", Long.MAX_VALUE, 1)).containsExactly(new Reading("p/b0", 239_400, 1));
        assertThat(readings.first("p/b0", 0, 1, 1)).containsExactly(new Reading("p/b0", 1, 5));
        assertThat(readings.first("p/b599", 0, Long.MAX_VALUE, 1000)).hasSize(400);
        assertThatThrownBy(() -> readings.first("p/b0", 0, 1000, 2))
                .hasMessageContainingAll("is damaged", "p/b0 on site a up to 1970-01-01T00:00:53.400Z", "Restore");
        assertThat(count("blocks WHERE length(packed) = 5")).isEqualTo(3);
    }

    @Test
    void aMoveCarriesFiledAndJournalledReadingsOfOneSiteAndCanBeRepeated() {
        appendLive(0, 120_000);
        await().until(() -> filed() == 120_000);
        appendLive(120_000, 121_200);
        store.append(new Delivery("other", NOW, List.of(new Reading("p/b0", 1, 9))))
                .join();
        List<Reading> sent = all();
        store.close();
        Database source = database;
        try (source) {
            database = new Database(folder.resolve("there.db"));
            ReadingsMove.copy("a", source, folder.resolve("readings.db"), database);
            ReadingsMove.copy("a", source, folder.resolve("readings.db"), database);
        }
        store = new ReadingStore(database);
        assertThat(sent).hasSize(121_200);
        assertThat(all()).isEqualTo(sent);
        assertThat(store.has("other", "p/b0")).isFalse();
    }

    @Test
    void aLargeFileGoesStraightToTheTableAndStillMeetsWhatIsInTheJournal() {
        append(new Reading("p/a", 5, 41.27)).join();
        Reading[] file = LongStream.range(0, 20_000)
                .mapToObj(ms -> new Reading("p/a", ms, 1))
                .toArray(Reading[]::new);
        append(file).join();
        append(file).join();
        assertThat(count("journal")).isOne();
        assertThat(all()).hasSize(20_000).contains(new Reading("p/a", 5, 41.27));
        assertThat(store.tally("a").counts())
                .extracting(Tally.Counts::conflicts, Tally.Counts::repeats)
                .containsExactly(1L, 20_000L);
        assertThat(database.<Long>read(sql -> sql.number("SELECT missed_series IS NOT NULL FROM progress")))
                .as("left for an archive to come")
                .isOne();
    }
}
