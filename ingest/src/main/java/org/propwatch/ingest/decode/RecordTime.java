package org.propwatch.ingest.decode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Numbers;
import org.propwatch.ingest.text.Stamp;
import org.propwatch.ingest.text.ZoneNames;

/**
 * The time of a JSON record, whatever its sender calls it.
 *
 * @param keys the fields that hold it
 */
record RecordTime(JsonNode written, List<String> keys) {
    /** At the top of a message these are always the time, and never a reading. */
    static final List<String> KEYS = List.of("time", "Time", "TIME", "timestamp");

    static final RecordTime NONE = new RecordTime(MissingNode.getInstance(), List.of());

    /** Other names in lower case, without punctuation. The time of measuring is preferred to that of sending. */
    private static final List<Pattern> OTHER_NAMES = Stream.of(
                    "(?:measure(?:d|ment)|sampled?|read(?:ing)?|record(?:ed)?|observ(?:ed|ation)|logged|captured|source|taken)(?:at|on|time|timestamp|ts)",
                    "(?:utc|local|iso|unix|epoch|device|event)?(?:time|timestamp|datetime|date|ts|tst|dt|epoch|unix|utc|when|at"
                            + "|zeit|zeitstempel|fecha)(?:utc|local|iso|unix|epoch|s|sec|seconds|ms|millis|us|ns)?",
                    "(?:created|sent|published|reported|received|updated|server)(?:at|on|time|timestamp)|lastupdated?|t")
            .map(Pattern::compile)
            .toList();

    private static final Pattern ENVELOPE =
            Pattern.compile("(?i)_?meta(?:data)?|head(?:er)?|hdr|envelope|context|info");
    private static final Pattern AGE =
            Pattern.compile("(?:(s|secs?|seconds)|(mins?|minutes))ago|age(?:(s|secs?|seconds)|(mins?|minutes))");
    private static final Pattern NOT_A_LETTER = Pattern.compile("[^a-z]");
    private static final Pattern DATE_AND_TIME = Pattern.compile(".{6,}\\d:\\d\\d.*|\\d{8}T\\d{6}.*");
    private static final Pattern LOCAL = Pattern.compile(".{6,20}[ T]\\d\\d?:\\d\\d(?::[\\d.]++)?");
    private static final Pattern ZONE = Pattern.compile("tz|(?:time)?zone|(?:utc|tz|gmt)offset");
    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d.{0,20}");
    /** A count of milliseconds since power-up often has such a name too, and must seldom pass for a date. */
    private static final Duration OLDEST = Duration.ofDays(5 * 365);

    private static final Duration FURTHEST_AHEAD = Duration.ofDays(1);

    /** Under another name than {@link #KEYS}, or deeper in a message, only what is plainly a time is one. */
    static RecordTime of(JsonNode record, Standing standing, long arrivedMs) {
        RecordTime time = find(record, standing, arrivedMs);
        return time.written.isTextual()
                        && record.size() > 2
                        && LOCAL.matcher(time.written.asText()).matches()
                ? time.zonedBy(record)
                : time;
    }

    /** A local time gives way to one in UTC beside it, or takes the zone that another field names. */
    private RecordTime zonedBy(JsonNode record) {
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            String key = letters(field.getKey());
            String text = field.getValue().isTextual() ? field.getValue().asText() : "";
            boolean utc = key.contains("utc") && namesATime(key) && isWrittenTime(text);
            if (utc || ZONE.matcher(key).matches()) {
                try {
                    ZoneId zone = utc ? ZoneOffset.UTC : ZoneNames.statedIn(text);
                    if (zone != null) {
                        return new RecordTime(
                                TextNode.valueOf(Stamp.instant(utc ? text : written.asText(), zone)
                                        .toString()),
                                Stream.concat(keys.stream(), Stream.of(field.getKey()))
                                        .toList());
                    }
                } catch (BadInputException complainedOfWhenRead) {
                    return new RecordTime(TextNode.valueOf(written.asText() + " " + text), keys);
                }
            }
        }
        return this;
    }

    private static RecordTime find(JsonNode record, Standing standing, long arrivedMs) {
        for (String key : KEYS) {
            JsonNode time = record.path(key);
            String dateKey = record.has("date") ? "date" : "Date";
            if (time.isTextual()
                    && record.path(dateKey).isTextual()
                    && TIME_OF_DAY.matcher(time.asText()).matches()) {
                return new RecordTime(
                        TextNode.valueOf(record.path(dateKey).asText() + " " + time.asText()), List.of(dateKey, key));
            }
            if (time.isObject() && (standing.isTop() || time.size() == 1)) {
                JsonNode inner = time.valueStream()
                        .filter(each -> isPlainlyATime(each, arrivedMs))
                        .findFirst()
                        .orElse(null);
                if (inner != null || standing.isTop()) {
                    return new RecordTime(inner != null ? inner : time, List.of(key));
                }
            } else if (record.hasNonNull(key)
                    && (standing.isTop()
                            || isPlainlyATime(time, arrivedMs)
                            || (standing == Standing.LIST && time.isTextual()))) {
                return new RecordTime(time, List.of(key));
            }
        }
        List<Map.Entry<String, JsonNode>> times = record.propertyStream()
                .filter(field -> isPlainlyATime(field.getValue(), arrivedMs))
                .toList();
        for (Pattern name : OTHER_NAMES) {
            for (Map.Entry<String, JsonNode> field : times) {
                if (name.matcher(letters(field.getKey())).matches()) {
                    return new RecordTime(field.getValue(), List.of(field.getKey()));
                }
            }
        }
        // In a list, a record's only time is its own, whatever it is called. A date of calibration is not.
        if (standing == Standing.LIST
                && times.size() == 1
                && !letters(times.get(0).getKey())
                        .matches(".*(?:cal|install|boot|start|serial|since|expir).*|.*id|sn")) {
            return new RecordTime(times.get(0).getValue(), List.of(times.get(0).getKey()));
        }
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            RecordTime inner = field.getValue().isObject()
                            && ENVELOPE.matcher(field.getKey()).matches()
                    ? of(field.getValue(), Standing.FIELD, arrivedMs)
                    : NONE;
            if (inner.isGiven()) {
                return new RecordTime(inner.written, List.of());
            }
        }
        return NONE;
    }

    /** The time of a record that says how old it is, such as {@code "minutes_ago": 10}; or {@link #NONE}. */
    static RecordTime ofAge(JsonNode record, LongSupplier sentMs) {
        for (Map.Entry<String, JsonNode> field : record.properties()) {
            Matcher age = AGE.matcher(letters(field.getKey()));
            if (field.getValue().isNumber() && age.matches()) {
                double ageMs =
                        field.getValue().doubleValue() * (age.group(1) != null || age.group(3) != null ? 1000 : 60_000);
                return new RecordTime(
                        JsonNodeFactory.instance.numberNode(sentMs.getAsLong() - ageMs), List.of(field.getKey()));
            }
        }
        return NONE;
    }

    /** The key of one field's own time, as {@code load_ts} is for {@code load}; or null. */
    static @Nullable String keyFor(String field, JsonNode record, long arrivedMs) {
        for (String ending : List.of("_ts", "_time", "_timestamp", "Time", "Timestamp")) {
            if (isPlainlyATime(record.path(field + ending), arrivedMs)) {
                return field + ending;
            }
        }
        return null;
    }

    boolean isGiven() {
        return !written.isMissingNode();
    }

    static boolean namesATime(String key) {
        String letters = letters(key);
        return OTHER_NAMES.stream().anyMatch(name -> name.matcher(letters).matches());
    }

    static boolean isPlainlyATime(JsonNode value, long arrivedMs) {
        if (!value.isNumber() && !value.isTextual()) {
            return false;
        }
        double number =
                value.isNumber() ? value.doubleValue() : Numbers.parse(value.asText(), Numbers.DecimalMark.POINT);
        return Double.isNaN(number) ? isWrittenTime(value.asText()) : isPlainlyATime(number, arrivedMs);
    }

    static boolean isPlainlyATime(double number, long arrivedMs) {
        long timeMs = Stamp.epochMs(number);
        return timeMs > arrivedMs - OLDEST.toMillis() && timeMs < arrivedMs + FURTHEST_AHEAD.toMillis();
    }

    static boolean isWrittenTime(String text) {
        return text.length() <= 60
                && DATE_AND_TIME.matcher(text).matches()
                && text.chars().filter(c -> c == ':').count() < 5;
    }

    private static String letters(String key) {
        return NOT_A_LETTER.matcher(key.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
