package org.propwatch.dashboard.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.alarm.Finding;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.Field;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.ingest.store.Database;

/** Timelines, in minutes, of what each recipient is sent. The engine, the desk and the database are the real ones. */
class NotifierTest {
    private static final Instant EIGHT = Instant.parse("2026-03-10T08:00:00Z");
    private static final Site SITE = SiteFile.parse("""
      format: 1
      id: hut
      name: Hut
      timezone: UTC
      concretes: {c: {fcu_mpa: 40}}
      floors: [{id: L1, span_m: 7, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}]
      """, "hut.yaml");

    @TempDir
    Path folder;

    private final List<String> sent = new ArrayList<>();
    private final AlarmTracker tracker = new AlarmTracker(List.of(), change -> {});
    private int minute;
    private long lastItem;
    private final Clock clock = ((InstantSource) () -> at(minute)).withZone(ZoneOffset.UTC);
    private Database database;
    private AlarmDesk desk;
    private Outbox outbox;
    private Notifier notifier;

    @BeforeEach
    void open() {
        database = new Database(folder.resolve("records.db"));
        Logbook logbook = new Logbook(database, clock);
        desk = new AlarmDesk(database, logbook, clock);
        outbox = new Outbox(database, logbook, clock);
        List<Recipient> recipients = Recipient.readAll(Field.parse("""
        - {name: coordinator, email: a@example.com, severity: amber, remind_every_s: 1800}
        - {name: manager, email: b@example.com, severity: red, unacknowledged_after_s: 300, remind_every_s: 0}
        - {name: elsewhere, email: c@example.com, sites: [other]}
        """, "notify"));
        notifier = new Notifier(
                database, new Recipients(database, logbook, recipients, "secret"), outbox, new Unsaved(), clock);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private static Instant at(int minute) {
        return EIGHT.plus(Duration.ofMinutes(minute));
    }

    private void find(Alarm.Kind kind, String subject, Finding.Level level) {
        tracker.observe(
                new Finding(new Alarm.Key(kind, "L1", subject), level, at(minute), () -> "Look."), SITE.limits());
    }

    /** The slab stays at this level up to, but not including, that minute. */
    private void until(int end, Finding.Level level) {
        for (; minute < end; minute++) {
            find(Alarm.Kind.SLAB_OVERLOAD, "all", level);
            notifier.review(
                    new Engine(SITE, new Chains(SITE), new MemoryHistory()).stateAt(at(minute), tracker.all()),
                    SITE.limits(),
                    Units.SI,
                    desk.views("hut", tracker.all()));
            for (Outbox.Item item : outbox.waiting()) {
                sent.add(minute + " " + item.recipient() + " " + Names.of(item.kind()) + " "
                        + outbox.notice(item).getJsonArray("alarms").size());
                assertThat(item.id()).isGreaterThan(lastItem);
                lastItem = item.id();
                outbox.sent(item);
            }
        }
    }

    private Alarm alarm() {
        return tracker.all().get(0);
    }

    @Test
    void anUnansweredRedAlarmEscalatesRemindsAndEndsWithAnAllClear() {
        until(40, Finding.Level.RED);
        until(50, Finding.Level.CLEAR);
        assertThat(sent)
                .containsExactly(
                        "0 coordinator alarm 1",
                        "5 manager escalation 1",
                        "30 coordinator reminder 1",
                        "42 coordinator all_clear 1",
                        "42 manager all_clear 1");
        assertThat(desk.view("hut", alarm()).isOpen())
                .as("cleared unseen, so still waiting for someone")
                .isTrue();
        assertThat(desk.acknowledge("hut", alarm(), "", "Engineer").isOpen()).isFalse();
    }

    @Test
    void acknowledgingStopsEscalationAndRemindersButNotTheAlarm() {
        until(3, Finding.Level.RED);
        desk.acknowledge("hut", alarm(), "Pump stopped", "Engineer");
        until(70, Finding.Level.RED);
        assertThat(sent).containsExactly("0 coordinator alarm 1");
        assertThat(desk.view("hut", alarm()))
                .extracting(AlarmView::clearedAt, AlarmView::acknowledgedAt, AlarmView::acknowledgedBy, AlarmView::note)
                .containsExactly(null, at(3), "Engineer", "Pump stopped");
    }

    private void findWithCause(Alarm.Kind kind, Finding.Level level, String cause) {
        tracker.observe(
                new Finding(
                        new Alarm.Key(kind, "L1", "all"),
                        level,
                        at(minute),
                        at(minute),
                        () -> "Look at the " + Names.of(kind) + ".",
                        cause),
                SITE.limits());
    }

    @Test
    void aHeapThatIsDatedAgainStaysOneAlarmAndItsNewestMessageCarriesAllOfIt() {
        findWithCause(Alarm.Kind.UNLOGGED_LOAD, Finding.Level.AMBER, "load_on L1 07:57");
        until(2, Finding.Level.CLEAR);
        findWithCause(Alarm.Kind.SLAB_OVERLOAD, Finding.Level.RED, "load_on L1 07:56");
        findWithCause(Alarm.Kind.UNLOGGED_LOAD, Finding.Level.AMBER, "load_on L1 07:56");
        until(3, Finding.Level.RED);
        assertThat(desk.views("hut", tracker.all()))
                .extracting(AlarmView::incident)
                .containsOnly("load_on L1 07:56");
        assertThat(sent).containsExactly("0 coordinator alarm 1", "2 coordinator alarm 2");

        findWithCause(Alarm.Kind.DEVIATION, Finding.Level.AMBER, "load_on L1 07:56");
        until(4, Finding.Level.RED);
        assertThat(sent).endsWith("3 coordinator alarm 3");
        assertThat(outbox.notice(outbox.find(lastItem).orElseThrow()).getString("text"))
                .as("a message says what is new")
                .endsWith("amber: Look at the deviation.");
    }

    @Test
    void gettingWorseNeedsAFreshAcknowledgement() {
        until(2, Finding.Level.AMBER);
        desk.acknowledge("hut", alarm(), "", "Engineer");
        until(10, Finding.Level.AMBER);
        until(20, Finding.Level.RED);
        assertThat(sent).containsExactly("0 coordinator alarm 1", "10 coordinator alarm 1", "15 manager escalation 1");
        assertThat(tracker.all()).hasSize(1);
        assertThat(desk.view("hut", alarm()).acknowledgedAt()).isNull();
    }

    @Test
    void aShelfEndsByItselfAndBreaksIfTheAlarmWorsens() {
        until(1, Finding.Level.AMBER);
        assertThatThrownBy(() -> desk.shelve("hut", alarm(), at(45), " ", "Engineer"))
                .hasMessageContaining("reason");
        assertThatThrownBy(() -> desk.shelve("hut", alarm(), at(0), "Known", "Engineer"))
                .hasMessageContaining("7 days");
        desk.shelve("hut", alarm(), at(45), "Known", "Engineer");
        until(50, Finding.Level.AMBER);
        desk.shelve("hut", alarm(), at(600), "Known", "Engineer");
        until(90, Finding.Level.AMBER);
        until(91, Finding.Level.RED);
        assertThat(sent)
                .containsExactly("0 coordinator alarm 1", "45 coordinator reminder 1", "90 coordinator alarm 1");
        assertThat(desk.view("hut", alarm()).isSounding()).isTrue();
    }

    @Test
    void aRestartRepeatsNothingAndKeepsTheEscalationsTime() {
        until(3, Finding.Level.RED);
        close();
        open();
        until(10, Finding.Level.RED);
        assertThat(sent).containsExactly("0 coordinator alarm 1", "5 manager escalation 1");
    }

    @Test
    void aDeadGatewayIsOneMessageNotSixty() {
        IntStream.range(0, 60).forEach(prop -> find(Alarm.Kind.STALE, "P" + prop, Finding.Level.AMBER));
        until(10, Finding.Level.CLEAR);
        assertThat(sent).containsExactly("0 coordinator alarm 60");
    }

    @Test
    void missingDataSendsNoAllClear() {
        until(1, Finding.Level.AMBER);
        until(25, Finding.Level.HOLD);
        assertThat(sent).containsExactly("0 coordinator alarm 1");
    }

    @Test
    void anOldAlarmFromABacklogPagesNobody() {
        find(Alarm.Kind.PROP_OVERLOAD, "A", Finding.Level.RED);
        minute = 180;
        until(200, Finding.Level.CLEAR);
        assertThat(sent).isEmpty();
        assertThat(tracker.active()).hasSize(1);
    }
}
