package org.propwatch.ingest.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.TimedValues;

class BlocksTest {
    private static final Catalogue.Entry SERIES = series(2);

    @TempDir
    Path folder;

    private Database database;

    @BeforeEach
    void open() {
        database = new Database(folder.resolve("readings.db"));
        database.change(sql -> sql.script(Blocks.SCHEMA));
    }

    @AfterEach
    void close() {
        database.close();
    }

    private static Catalogue.Entry series(long id) {
        return new Catalogue.Entry(id, new Series("a", "p/a", "", false));
    }

    private static TimedValues one(long timeMs, double value) {
        TimedValues values = new TimedValues();
        values.add(timeMs, value);
        return values;
    }

    @Test
    void theBytesAreAsTheFormatSays() {
        TimedValues values = one(624_485, 1);
        values.add(624_486, -2.5);
        // 624,485 is 0x26 × 128² + 0x0e × 128 + 0x65, lowest part first, with the top bit set on all but the last.
        // The checksum was worked out bit by bit, with Castagnoli's polynomial.
        assertThat(HexFormat.of().formatHex(Packing.pack(values, 0, 2)))
                .isEqualTo("e58e26" + "3ff0000000000000" + "01" + "c004000000000000" + "6f8adb8f");
    }

    @Test
    void noChangedBitAndNoCutIsReadAsAReading() {
        byte[] packed = Packing.pack(one(1_780_000_000_000L, 24.1), 0, 1);
        for (int bit = 0; bit < 8 * packed.length; bit++) {
            byte[] changed = packed.clone();
            changed[bit / 8] ^= (byte) (1 << bit % 8);
            assertThat(Packing.unpack(changed)).isNull();
            assertThat(Packing.unpack(Arrays.copyOf(packed, bit / 8))).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {-2_000_000_000_000L, -1, 0, 127, 128, 1_780_000_000_000L, Long.MAX_VALUE})
    void anyTimeAndValueComesBackExactly(long timeMs) {
        for (double value : new double[] {0.1, Double.MIN_VALUE, -Double.MAX_VALUE}) {
            assertThat(Packing.unpack(Packing.pack(one(timeMs, value), 0, 1)).at(timeMs))
                    .isEqualTo(value);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void anyOrderOfFilingAndExpiryGivesWhatASortedMapHolds(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        NavigableMap<Long, Reading> expected = new TreeMap<>();
        database.change(sql -> {
            Blocks.add(sql, 1, one(500, 1));
            Blocks.add(sql, 3, one(600, 3));
            for (int step = 0; step < 300; step++) {
                TimedValues batch = new TimedValues();
                Set<Long> timesMs = new HashSet<>();
                long timeMs = random.nextLong(-2000, 100L * step);
                int stride = random.nextInt(-30, 60);
                for (int left = random.nextInt(1, random.nextBoolean() ? 4 : 250); left > 0; left--) {
                    batch.add(timeMs, random.nextDouble());
                    timesMs.add(timeMs);
                    timeMs += stride + random.nextInt(3);
                }
                if (random.nextInt(5) == 0) {
                    int before = expected.size();
                    expected.keySet().removeAll(timesMs);
                    assertThat(Blocks.remove(sql, SERIES.id, timesMs)).isEqualTo(before - expected.size());
                } else {
                    for (int i = 0; i < batch.size(); i++) {
                        expected.putIfAbsent(batch.timeMs(i), SERIES.reading(batch.timeMs(i), batch.value(i)));
                    }
                    Blocks.add(sql, SERIES.id, batch);
                }
                long fromMs = random.nextLong(-3000, 110L * step);
                long toMs = fromMs + random.nextLong(3000);
                int limit = random.nextInt(1, 300);
                assertThat(Blocks.first(sql, SERIES, fromMs, toMs, limit))
                        .isEqualTo(expected.subMap(fromMs, true, toMs, true).values().stream()
                                .limit(limit)
                                .toList());
                Map<Long, Reading> upTo = expected.headMap(toMs, true);
                assertThat(Blocks.last(sql, SERIES, toMs, limit))
                        .isEqualTo(upTo.values().stream()
                                .skip(Math.max(0, upTo.size() - limit))
                                .toList());
                Blocks.Stretch stretch = Blocks.around(sql, SERIES.id, fromMs);
                assertThat(stretch.covers(fromMs)).isTrue();
                assertThat(expected.subMap(stretch.fromMs(), true, stretch.toMs(), true))
                        .hasSize(stretch.readings().size());
                assertThat(expected.keySet()).noneMatch(stretch.gap()::covers);
            }
            assertThat(Blocks.first(sql, SERIES, Long.MIN_VALUE, Long.MAX_VALUE, Integer.MAX_VALUE))
                    .isEqualTo(List.copyOf(expected.values()));
            assertThat(Blocks.newestMs(sql, SERIES.id)).isEqualTo(expected.lastKey());
            assertThat(sql.number("SELECT sum(count) FROM blocks")).isEqualTo(expected.size() + 2);
        });
    }

    @Test
    void anUpgradeThatIsCutShortLosesNothingAndCarriesOn() {
        database.change(sql -> sql.script("""
                CREATE TABLE readings (series, time_ms, value, PRIMARY KEY (series, time_ms)) WITHOUT ROWID;
                WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 299999)
                  INSERT INTO readings SELECT 1 + i % 2, 1000 * (i / 2), i / 8.0 FROM n;
                CREATE TRIGGER full BEFORE INSERT ON blocks WHEN new.series = 2 AND new.last_ms > 1e8
                  BEGIN SELECT RAISE(ABORT, 'disk is full'); END;
                """));
        assertThatThrownBy(() -> OldReadings.pack(database)).hasMessageContaining("disk is full");
        assertThat(database.<Long>read(sql -> sql.number("SELECT count(*) FROM readings")))
                .isBetween(1L, 299_999L);

        database.change(sql -> sql.script("DROP TRIGGER full"));
        OldReadings.pack(database);
        OldReadings.pack(database);
        for (int id = 1; id <= 2; id++) {
            Catalogue.Entry series = series(id);
            assertThat(database.<List<Reading>>read(sql -> Blocks.first(sql, series, 0, Long.MAX_VALUE, 1_000_000)))
                    .hasSize(150_000)
                    .allMatch(reading -> reading.value() == (reading.timeMs() / 500.0 + series.id - 1) / 8);
        }
    }

    @Test
    void anOldJournalKeepsItsNumbersAndCanBeReadFromAnyOfThem() {
        database.change(sql -> sql.script("""
                CREATE TABLE journal (seq INTEGER PRIMARY KEY, series, time_ms, value);
                INSERT INTO journal VALUES (7, 1, 70, 0.7), (8, 2, 80, 0.8), (9, 1, 90, 0.9), (12, 2, 120, 1.2), (13, 1, 130, 1.3);
                """ + JournalRow.SCHEMA));
        OldReadings.pack(database);
        List<String> read = new ArrayList<>();
        database.change(sql -> JournalRow.read(
                sql, 7, 3, (seq, series, timeMs, value) -> read.add(seq + " " + series + " " + timeMs + " " + value)));
        assertThat(read).containsExactly("8 2 80 0.8", "9 1 90 0.9", "12 2 120 1.2");
        assertThat(database.read(JournalRow::lastSeq)).isEqualTo(13);
    }
}
