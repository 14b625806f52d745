package org.propwatch.dashboard.report;

import static java.time.Instant.EPOCH;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.units.Units;

class EventSentenceTest {
    private static final Map<Event, String> SENTENCES = Map.ofEntries(
            entry(new Event.Cast(EPOCH, "L2"), "L2 was cast."),
            entry(new Event.Struck(EPOCH, "L2"), "L2 was struck."),
            entry(new Event.Struck(EPOCH, "L2", "east"), "Pour east of L2 was struck."),
            entry(new Event.StrikeStart(EPOCH, "L2", "east"), "The strike of pour east of L2 began."),
            entry(new Event.BackpropsAdjusted(EPOCH, "L2", "east"), "Backprops under L2 east were tightened or eased."),
            entry(new Event.Strength(EPOCH, "L2", 36), "Cubes for L2 gave 36.0 MPa."),
            entry(new Event.Zero(EPOCH, List.of()), "All instruments were zeroed with the props unloaded."),
            entry(
                    new Event.ZeroInPlace(EPOCH, List.of("P1"), null),
                    "Instrument P1 was zeroed in place, at the declared preload."),
            entry(
                    new Event.ZeroInPlace(EPOCH, List.of("P1", "P2"), 12.5),
                    "Instruments P1 and P2 were zeroed in place, at a known force of 12.5 kN."),
            entry(new Event.BackpropsInstalled(EPOCH, "L2", List.of()), "All backprops were installed under L2."),
            entry(
                    new Event.BackpropsRemoved(EPOCH, "L2", List.of("A", "B", "C")),
                    "Backprops A, B and C were removed from under L2."),
            entry(new Event.PourStart(EPOCH, "L3"), "Pour L3 started."),
            entry(new Event.Placed(EPOCH, "L3", 14, "east"), "Pour L3 reached 14.0 m³ in east."),
            entry(new Event.PourEnd(EPOCH, "L3"), "Pour L3 ended."),
            entry(new Event.StoredLoad(EPOCH, "L2", 1.5, "east"), "Materials were stored on L2 east, at 1.50 kN/m²."),
            entry(new Event.StoredLoad(EPOCH, "L2", 0, null), "Stored materials were taken off L2."),
            entry(new Event.OutOfService(EPOCH, List.of("P1")), "Instrument P1 was taken out of service."),
            entry(new Event.InService(EPOCH, List.of("P1")), "Instrument P1 was put back in service."));

    @Test
    void everyTypeOfEventHasItsSentence() {
        assertThat(SENTENCES.keySet())
                .<Class<?>>extracting(Object::getClass)
                .containsOnly(Event.class.getPermittedSubclasses());
        SENTENCES.forEach((event, sentence) ->
                assertThat(EventSentence.of(event, Units.SI)).isEqualTo(sentence));
    }
}
