package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;

/** Finds the time of a JSON record in PropWatch's own format, whatever its sender calls it. */
final class RecordTime {
    /** These are always the time, and never a reading. */
    static final List<String> KEYS = List.of("time", "Time", "TIME", "timestamp");

    /** Other names in lower case, without punctuation. The time of measuring is preferred to that of sending. */
    private static final List<Pattern> OTHER_NAMES = Stream.of(
                    "(?:measure(?:d|ment)|sampled?|read(?:ing)?|record(?:ed)?|observ(?:ed|ation)|logged|captured)"
                            + "(?:at|on|time|timestamp|ts)",
                    "(?:utc|local|iso|unix|epoch|device|event)?(?:time|timestamp|datetime|date|ts|tst|dt|epoch|unix|utc|when|at"
                            + "|zeit|zeitstempel|fecha)(?:utc|local|iso|unix|epoch|s|sec|seconds|ms|millis|us|ns)?",
                    "(?:created|sent|published|reported|received)(?:at|on|time)|t")
            .map(Pattern::compile)
            .toList();

    private static final Pattern NOT_A_LETTER = Pattern.compile("[^a-z]");
    private static final Pattern DATE_AND_TIME = Pattern.compile(".{6,}\\d:\\d\\d.*|\\d{8}T\\d{6}.*");

    /** A count of milliseconds since power-up often has such a name too, and must seldom pass for a date. */
    private static final Duration OLDEST = Duration.ofDays(5 * 365);

    private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

    private RecordTime() {}

    /** Null if the record has no time. Under another name than {@link #KEYS}, only what is plainly a time is one. */
    static @Nullable Long of(JsonNode record, Message message) {
        for (String key : KEYS) {
            if (record.hasNonNull(key)) {
                return message.timeMs(record.path(key));
            }
        }
        List<Map.Entry<String, JsonNode>> times = record.properties().stream()
                .filter(field -> isPlainlyATime(field.getValue(), message.arrivedMs()))
                .toList();
        for (Pattern name : OTHER_NAMES) {
            for (Map.Entry<String, JsonNode> field : times) {
                String letters = NOT_A_LETTER
                        .matcher(field.getKey().toLowerCase(Locale.ROOT))
                        .replaceAll("");
                if (name.matcher(letters).matches()) {
                    return message.timeMs(field.getValue());
                }
            }
        }
        return null;
    }

    private static boolean isPlainlyATime(JsonNode value, long arrivedMs) {
        double number =
                value.isNumber() ? value.doubleValue() : Numbers.parse(value.asText(), Numbers.DecimalMark.POINT);
        if (Double.isNaN(number)) {
            return value.asText().length() <= 60
                    && DATE_AND_TIME.matcher(value.asText()).matches();
        }
        long timeMs = Stamp.epochMs(number);
        return timeMs > arrivedMs - OLDEST.toMillis() && timeMs < arrivedMs + FURTHEST_AHEAD.toMillis();
    }
}
