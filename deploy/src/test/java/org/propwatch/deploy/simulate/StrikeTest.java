package org.propwatch.deploy.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.propwatch.deploy.simulate.Diary.at;
import static org.propwatch.deploy.simulate.Diary.minute;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Answers;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.site.Event;
import org.propwatch.ingest.reading.Reading;

/** A simulated strike: from minute 600 the falsework comes out strip by strip for three hours, and "struck" is tapped late. */
class StrikeTest {
    private static final Bays BAYS = new Bays(3, 2, 7.5, 250, 2, 6);

    private static Event start(double minute) {
        return new Event.StrikeStart(at(minute), "L4", null);
    }

    private static Diary striking(double cubeMpa) {
        return new Diary(BAYS.site())
                .poured("L4")
                .both(new Event.Strength(at(500), "L4", cubeMpa))
                .happens(start(600))
                .until(1000);
    }

    /** From a minute on, the middle gauge of bay-3-2 under L3 reads as it did with the prop loose. */
    private static Diary.Tamper knockedOut(int fromMinute) {
        Map<String, Double> loose = new HashMap<>();
        return (reading, minute) -> {
            loose.putIfAbsent(reading.channel(), reading.value());
            return minute >= fromMinute && reading.channel().startsWith("uH5/")
                    ? new Reading(reading.channel(), reading.timeMs(), loose.get(reading.channel()))
                    : reading;
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {-30, 0, 10})
    void aStrikeThatIsTappedUpToTenMinutesLateRaisesNothing(int lateMinutes) {
        Diary diary = striking(30).logs(start(600 + lateMinutes)).both(new Event.Struck(at(900), "L4"));
        assertThat(diary.raised()).isEmpty();
        diary.assertLoadsWithin(15, 630, 690, 750);
        diary.assertLoadsWithin(8, 850, 910, 1000);
        assertThat(diary.found(700, Happening.Kind.STRIKE).loggedAt()).isEqualTo(at(600 + lateMinutes));
    }

    @Test
    void aStrikeThatNobodyTapsAlarms() {
        Diary diary = striking(30).until(700);
        assertThat(minute(diary.alarms().get(0).raisedAt())).isBetween(610L, 650L);
    }

    @Test
    void aSuddenFallBeforeTheTapAlarmsAtOnce() {
        Diary diary = striking(30).logs(start(600)).until(620).tampered(knockedOut(594));
        assertThat(minute(diary.alarm(Alarm.Kind.PROP_UNLOADED).raisedAt())).isBetween(594L, 595L);
    }

    @Test
    void aFloorThatIsTooWeakAlarmsAsItsStrikeBegins() {
        Diary diary = striking(8).logs(start(600)).until(620);
        assertThat(diary.alarms())
                .filteredOn(alarm -> alarm.floor().equals("L4"))
                .isNotEmpty()
                .allSatisfy(alarm -> {
                    assertThat(alarm.severity()).isEqualTo(Alarm.Severity.RED);
                    assertThat(alarm.raisedAt()).isEqualTo(at(600));
                    assertThat(alarm.message()).contains("too weak to be struck");
                });
    }

    @Test
    void aFloorThatIsTooWeakIsOneAlarmAndIsNotPutDownToAPropThatWasLostUnderIt() {
        Diary diary = striking(8).logs(start(600)).until(620).tampered(knockedOut(550));
        List<String> causes = diary.alarms().stream()
                .filter(alarm -> alarm.floor().equals("L4"))
                .map(Alarm::cause)
                .toList();
        assertThat(causes).hasSize(6).doesNotContainNull().containsOnly(causes.get(0));
        assertThat(diary.alarm(Alarm.Kind.PROP_UNLOADED).cause()).isNotNull().isNotIn(causes);
    }

    @Test
    void ofZonesThatAreEquallyOverTheAnswerNamesTheFirst() {
        assertThat(Answers.of(
                                striking(8).logs(start(600)).until(620).state(620),
                                BAYS.site().limits(),
                                List.of())
                        .detail())
                .startsWith("L4 bay-1-1 ");
    }

    @Test
    void anOverloadDuringAStrikeAlarms() {
        Diary diary = striking(30)
                .logs(start(600))
                .happens(new Event.StoredLoad(at(620), "L3", 7, "bay-3-2"))
                .until(660);
        Alarm overload = diary.alarm(Alarm.Kind.SLAB_OVERLOAD);
        assertThat(overload).extracting(Alarm::severity, Alarm::subject).containsExactly(Alarm.Severity.RED, "bay-3-2");
        assertThat(minute(overload.raisedAt())).isBetween(620L, 622L);
    }

    @Test
    void aBackpropThatFallsWellBelowItsPreloadAlarms() {
        Diary diary = striking(30).logs(start(600)).until(860).tampered(knockedOut(820));
        assertThat(diary.alarm(Alarm.Kind.PROP_UNLOADED).subject()).isEqualTo("H5");
        assertThat(diary.alarms()).allMatch(alarm -> minute(alarm.raisedAt()) >= 820);
        assertThat(minute(diary.alarms().get(0).raisedAt())).isBetween(820L, 821L);
    }

    @Test
    void aStrikeThatIsStillOpenAfterTwelveHoursAlarms() {
        Diary diary = striking(30).logs(start(600)).every(10).until(1400);
        assertThat(diary.raised()).containsExactly("sequence amber L4 strike");
        assertThat(minute(diary.alarms().get(0).raisedAt())).isBetween(1320L, 1330L);
    }
}
