package org.propwatch.dashboard.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Site;

/**
 * An entry of the record, with PropWatch's own words set apart so that a page can give them in its reader's units. What is stored stays in SI and UTC.
 *
 * @param message null unless it is of an alarm, an answer to one, or a permit
 * @param reason as the person who signed a permit or answered an alarm typed it
 */
record RecordLine(
        @JsonUnwrapped Logbook.Entry entry,
        @Nullable String message,
        @Nullable String reason) {
    private static final Set<String> ANSWERS = Set.of("acknowledged", "shelved", "unshelved");
    private static final Pattern TIME =
            Pattern.compile("(?<= until |by the reading of )\\d{4}-\\d\\d-\\d\\dT[\\d:.]++Z");
    private static final Pattern SEVERITY_AND_KIND = Pattern.compile("^\\w++ \\w++");

    static RecordLine of(Logbook.Entry entry, Site site) {
        if (entry.kind().equals("permit")) {
            String[] parts = entry.text().split(" Reason: ", 2);
            return of(entry, site, "To " + parts[0].replaceFirst("^remove_", "remove "), parts);
        }
        if (ANSWERS.contains(entry.kind())) {
            String[] parts = entry.text().split(": ", 2);
            return of(entry, site, withKindInWords(parts[0]) + ".", parts);
        }
        return entry.kind().startsWith("alarm_")
                ? of(entry, site, withKindInWords(entry.text()))
                : new RecordLine(entry, null, null);
    }

    /** @param parts of the stored text, the second being what a person typed */
    private static RecordLine of(Logbook.Entry entry, Site site, String own, String... parts) {
        return new RecordLine(
                entry,
                TIME.matcher(own).replaceFirst(time -> site.localTime(Instant.parse(time.group()))),
                parts.length > 1 ? parts[1] : null);
    }

    private static String withKindInWords(String text) {
        return SEVERITY_AND_KIND.matcher(text).replaceFirst(kind -> kind.group().replace('_', ' '));
    }
}
