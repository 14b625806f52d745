package org.propwatch.dashboard.api;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.site.Site;

/**
 * An entry of the record, with PropWatch's own words set apart so that a page can give them in its reader's units. What is stored stays in SI and UTC.
 *
 * @param message null unless it is of an alarm or a permit
 * @param reason as the person who signed a permit typed it
 */
record RecordLine(
        @JsonUnwrapped Logbook.Entry entry,
        @Nullable String message,
        @Nullable String reason) {
    private static final String REASON = " Reason: ";
    private static final Pattern TIME =
            Pattern.compile("(?<=valid until |by the reading of )\\d{4}-\\d\\d-\\d\\dT[\\d:.]++Z");

    static RecordLine of(Logbook.Entry entry, Site site) {
        boolean permit = entry.kind().equals("permit");
        if (!permit && !entry.kind().startsWith("alarm_")) {
            return new RecordLine(entry, null, null);
        }
        String text = entry.text();
        int reasonAt = permit ? text.indexOf(REASON) : -1;
        String own = TIME.matcher(reasonAt < 0 ? text : text.substring(0, reasonAt))
                .replaceFirst(time -> site.localTime(Instant.parse(time.group())));
        return new RecordLine(
                entry,
                permit
                        ? "To " + own.replaceFirst("^remove_", "remove ")
                        : Pattern.compile("^\\w++ \\w++")
                                .matcher(own)
                                .replaceFirst(kind -> kind.group().replace('_', ' ')),
                reasonAt < 0 ? null : text.substring(reasonAt + REASON.length()));
    }
}
