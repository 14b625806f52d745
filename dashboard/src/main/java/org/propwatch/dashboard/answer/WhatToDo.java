package org.propwatch.dashboard.answer;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.text.Listing;

/** The instructions in some alarms, without their figures, for someone who has only a message to go on. */
@Internal
public final class WhatToDo {
    private static final int MOST_STEPS = 6;
    private static final int MOST_PLACES = 4;
    private static final String UNDER_A_RED = "Keep people out from under it.";
    private static final String CALL = "Call the temporary works coordinator";

    /** How an alarm starts a sentence that asks for something to be done. The order to stop is in the answer. */
    private static final Pattern INSTRUCTION =
            Pattern.compile("(?:Add no more|Call|Check|If|Inspect|Log|Look|Otherwise|Take|Tighten)\\b.*");

    private WhatToDo() {}

    /** @param alarms the most urgent first */
    public static List<String> about(List<AlarmView> alarms) {
        List<AlarmView> active =
                alarms.stream().filter(alarm -> alarm.clearedAt() == null).toList();
        List<String> own = active.stream()
                .collect(Collectors.groupingBy(WhatToDo::instruction, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .filter(step -> !step.getKey().isEmpty())
                .map(step -> places(step.getValue(), step.getKey()) + step.getKey())
                .toList();
        boolean red = active.stream()
                .anyMatch(alarm ->
                        alarm.severity() == Alarm.Severity.RED && !alarm.kind().isAboutServer());
        Stream<String> first = !red
                ? Stream.of()
                : own.stream().anyMatch(step -> step.contains(CALL))
                        ? Stream.of(UNDER_A_RED)
                        : Stream.of(UNDER_A_RED, CALL + ".");
        return Stream.concat(first, own.stream()).distinct().limit(MOST_STEPS).toList();
    }

    private static String instruction(AlarmView alarm) {
        return Arrays.stream(alarm.finding().split("(?<=\\.) (?=\\p{Lu})"))
                .filter(sentence -> INSTRUCTION.matcher(sentence).matches())
                .collect(Collectors.joining(" "));
    }

    /** Taken from its alarm, an instruction no longer says what "it" is. */
    private static String places(List<AlarmView> alarms, String instruction) {
        List<String> places = alarms.stream()
                .filter(alarm -> !alarm.kind().isAboutServer())
                .map(alarm -> Alarm.place(alarm.bare().key()))
                .filter(place -> !instruction.contains(place))
                .distinct()
                .toList();
        return places.isEmpty() ? "" : Listing.of(places, MOST_PLACES) + ": ";
    }
}
