package org.propwatch.dashboard.notify;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.Moment;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.answer.AlarmView;

/**
 * One message, as it is stored and as a JSON webhook gets it.
 *
 * @param test whether it is from a rehearsal or the test button
 */
public record Notice(
        String site,
        String siteName,
        Kind kind,
        boolean test,
        Instant at,
        String title,
        String text,
        List<AlarmView> alarms) {
    private static final int MOST_LISTED = 12;

    public enum Kind {
        ALARM,
        ESCALATION,
        REMINDER,
        ALL_CLEAR,
        ENDED,
        UNWATCHED,
        TEST
    }

    static Notice of(Escalation.Owed owed, SiteState site, Instant at, Units units) {
        Kind kind = owed.kind();
        List<AlarmView> sorted = owed.alarms().stream()
                .sorted(Comparator.comparingInt(AlarmView::rank))
                .toList();
        // The worst alarm from each cause names that cause, and stands for the rest.
        Set<String> incidents = new HashSet<>();
        List<AlarmView> lines =
                sorted.stream().filter(alarm -> incidents.add(alarm.incident())).toList();
        StringBuilder text = new StringBuilder(
                switch (kind) {
                    case ALL_CLEAR ->
                        "These alarms have cleared. The site now shows: "
                                + units.sentence(site.answer().headline()) + ".\n";
                    case ENDED -> "This is not an all-clear: the danger may still be there.\n";
                    default ->
                        isUnderARed(lines.get(0), site)
                                ? "A red alarm still stands. "
                                        + units.sentence(site.answer().headline()) + ".\n"
                                : "";
                });
        lines.stream()
                .limit(MOST_LISTED)
                .forEach(alarm -> text.append(line(alarm, alarm.equals(lines.get(0)), kind, site, units))
                        .append('\n'));
        text.append(lines.size() > MOST_LISTED ? "And " + (lines.size() - MOST_LISTED) + " more.\n" : "");
        return about(
                site,
                kind,
                headline(kind, lines, site),
                text.toString(),
                Stream.concat(sorted.stream(), owed.earlier().stream()).toList(),
                at);
    }

    /** An amber message that came after a red one would otherwise read as the red having eased. */
    private static boolean isUnderARed(AlarmView worst, SiteState site) {
        return worst.severity() == Alarm.Severity.AMBER
                && worst.clearedAt() == null
                && site.answer().level() == Answer.Level.RED;
    }

    private static String headline(Kind kind, List<AlarmView> lines, SiteState site) {
        AlarmView worst = lines.get(0);
        String count = lines.size() == 1 ? "1 alarm" : lines.size() + " alarms";
        String news = isUnderARed(worst, site)
                ? "Still RED: " + site.answer().headline() + " (and " + count + " at amber)"
                : worst.severity().name()
                        + (worst.clearedAt() != null
                                ? (worst.endedBy() == null ? ", since cleared: " : ", since ended by a change: ")
                                        + count
                                : ": " + Moment.of(site).reword(worst.message()).split("\\. ", 2)[0]
                                        + (lines.size() > 1 ? " (" + count + ")" : ""));
        return switch (kind) {
            case ALL_CLEAR -> "Cleared: " + count;
            case ENDED -> "Ended by a change, not by the readings: " + count;
            case ESCALATION -> "Not acknowledged: " + news;
            case REMINDER -> "Reminder: " + news;
            default -> news;
        };
    }

    /** Only the first gives the order, and what is over gives none. An all-clear only names each alarm, since its reader has been told the rest. */
    private static String line(AlarmView alarm, boolean first, Kind kind, SiteState site, Units units) {
        ZoneId zone = ZoneId.of(site.timezone());
        String when = Site.localTime(alarm.raisedAt(), zone) + ", " + Names.of(alarm.severity());
        if (alarm.clearedAt() == null) {
            return when + ": " + units.sentence(first ? Moment.of(site).reword(alarm.message()) : alarm.finding());
        }
        return when + (alarm.endedBy() == null ? ", cleared " : ", ended ") + Site.localTime(alarm.clearedAt(), zone)
                + (alarm.endedBy() == null ? "" : " by " + alarm.endedBy()) + ": "
                + (kind == Kind.ALL_CLEAR ? alarm.title() + "." : units.sentence(alarm.finding()));
    }

    /** @param notice as JSON */
    static Stream<JsonObject> alarms(JsonObject notice) {
        return notice.getJsonArray("alarms").stream().map(JsonObject.class::cast);
    }

    /** Whether it has an active red alarm. */
    static boolean isUrgent(JsonObject notice) {
        return alarms(notice)
                .anyMatch(alarm -> alarm.getString("severity").equals("red") && alarm.getValue("cleared_at") == null);
    }

    /** @param reasons as in {@link Unwatched#reasons} */
    static Notice unwatched(SiteState site, Map<String, String> reasons, Instant at, Units units) {
        return about(
                site,
                Kind.UNWATCHED,
                "The pour is not fully watched: " + String.join(", ", reasons.keySet()),
                units.sentence(String.join("\n", reasons.values())),
                List.of(),
                at);
    }

    private static Notice about(
            SiteState site, Kind kind, String headline, String text, List<AlarmView> alarms, Instant at) {
        return new Notice(
                site.site(),
                site.name(),
                kind,
                site.rehearsal(),
                at,
                oneLine((site.rehearsal() ? "[TEST] " : "") + site.name() + ": " + headline),
                ((site.rehearsal() ? "This is a test, from a rehearsal.\n" : "") + text).strip(),
                alarms);
    }

    static Notice test(String who, Instant at) {
        return new Notice(
                "",
                "",
                Kind.TEST,
                true,
                at,
                "[TEST] PropWatch can reach you",
                "This is a test, sent by " + who + ". Alarms will come the same way.",
                List.of());
    }

    /** A title goes into headers, where a line break would start another. */
    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
    }
}
