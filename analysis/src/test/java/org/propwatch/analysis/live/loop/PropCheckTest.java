package org.propwatch.analysis.live.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.store.ReadingStore;

/** The props may carry 70 kN, and the time is five minutes past eight. No slab model runs here. */
class PropCheckTest {
    private static final Instant NOW = Bench.at(5);

    private final AlarmTracker tracker = new AlarmTracker(List.of(), change -> {});

    @TempDir
    Path folder;

    private void look(Bench bench, Reading... readings) {
        try (Database database = new Database(folder.resolve("readings.db"));
                ReadingStore store = new ReadingStore(database)) {
            Site site = bench.poured().site();
            PropCheck props = new PropCheck(
                    site,
                    new Chains(site),
                    tracker,
                    Clock.fixed(NOW, ZoneOffset.UTC),
                    each -> store.of(each.id(), false));
            Delivery delivery = new Delivery(site.id(), NOW, List.of(readings));
            store.append(delivery).join();
            props.newReadings.add(1, List.of(delivery), (each, reading) -> true);
            props.look();
        }
    }

    @Test
    void anOverloadIsRaisedAtItsOwnTimeEvenIfTheNextReadingIsSound() {
        long ms = NOW.toEpochMilli();
        look(
                new Bench(),
                new Reading("a/kn", ms - 500, 71),
                new Reading("a/kn", ms, 14),
                new Reading("b/kn", ms, 57),
                new Reading("c/kn", ms, 55));
        assertThat(tracker.active())
                .extracting(Alarm::kind, Alarm::subject, Alarm::severity, Alarm::raisedAt)
                .containsExactlyInAnyOrder(
                        tuple(Alarm.Kind.PROP_OVERLOAD, "A", Alarm.Severity.RED, NOW.minusMillis(500)),
                        tuple(Alarm.Kind.PROP_OVERLOAD, "B", Alarm.Severity.AMBER, NOW));
    }

    @Test
    void lateReadingsAndRehearsalsAreLeftToTheSlabCheck() {
        look(new Bench(), new Reading("a/kn", Bench.at(4).toEpochMilli(), 71));
        look(new Bench().with("id: bench", "id: bench\nrehearsal: true"), new Reading("b/kn", NOW.toEpochMilli(), 71));
        assertThat(tracker.all()).isEmpty();
    }
}
