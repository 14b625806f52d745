package org.propwatch.ingest.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;

/**
 * A date and time as written, before the order of day and month or the time zone is settled.
 *
 * @param dates the date under each order that makes a real date of it
 * @param sinceMidnight up to 24 hours, since some loggers write midnight as 24:00
 * @param offset the offset written with it, if any
 * @param usual the order that this spelling has by convention, if any
 */
public record Stamp(
        Map<DateOrder, LocalDate> dates,
        Duration sinceMidnight,
        @Nullable ZoneOffset offset,
        @Nullable DateOrder usual) {
    private static final String OFFSET = "(?: ?(?<zone>Z|(?:UTC|GMT)?(?: ?[+-]\\d{1,2}(?::?\\d\\d)?)?))";
    private static final Pattern WRITTEN = Pattern.compile(
            "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?"
                    + "(?<a>\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?(?<mark>[-/.]|\\.? ) ?(?<b>\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?"
                    + "(?:[-/.,] ?| )(?<c>\\d{1,4})(?:(?:T|_|,? +(?:at )?)(?<h>\\d{1,2})[:.h](?<m>\\d\\d)"
                    + "(?:[:.](?<s>\\d\\d)(?:[.,](?<f>\\d{1,9}))?)?(?: ?(?<half>[ap])\\.?m\\.?)?" + OFFSET + ")?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT =
            Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_ ]?(\\d\\d):?(\\d\\d):?(\\d\\d)(\\D.*)?");
    private static final Pattern EAST_ASIAN = Pattern.compile("^(\\d{4})[年년] ?(\\d\\d?)[月월] ?(\\d\\d?)[日일] *");
    /** Row after row of a file has the same date. */
    private static volatile Map<DateOrder, LocalDate> lastDate = Map.of();

    private static final String USUAL = "0000-00-00T00:00:00";
    private static final LocalDate SPREADSHEET_DAY_ZERO = LocalDate.of(1899, 12, 30);

    /** Reads a date with an optional time, in numbers or with the words of any of the JDK's languages. Null if it is neither. */
    public static @Nullable Stamp parse(String text) {
        if (text.length() < 6 || text.length() > 80) {
            return null;
        }
        Stamp stamp = parseUsual(text);
        stamp = stamp != null ? stamp : parseEnglish(text);
        String english = stamp == null ? DateWords.inEnglish(text, null) : null;
        return english == null ? stamp : parseEnglish(english);
    }

    private static @Nullable Stamp parseEnglish(String text) {
        String plain = CodePages.isAscii(text)
                ? text
                : EAST_ASIAN
                        .matcher(Typography.plain(text))
                        .replaceFirst("$1-$2-$3 ")
                        .strip();
        Matcher compact = COMPACT.matcher(plain);
        Matcher parts = WRITTEN.matcher(compact.matches() ? compact.replaceAll("$1-$2-$3T$4:$5:$6$7") : plain);
        if (!parts.matches()) {
            return null;
        }
        try {
            Map<DateOrder, LocalDate> dates = dates(parts.group("a"), parts.group("b"), parts.group("c"));
            boolean dottedWithFullYear =
                    parts.group("mark").startsWith(".") && parts.group("c").length() == 4;
            return dates.isEmpty()
                    ? null
                    : new Stamp(
                            dates,
                            timeOfDay(parts),
                            offset(parts.group("zone")),
                            dottedWithFullYear ? DateOrder.DMY : null);
        } catch (DateTimeException notATime) {
            return null;
        }
    }

    /** The spelling of most large files, for which the general pattern would take half the time of reading them. */
    private static @Nullable Stamp parseUsual(String text) {
        boolean utc = text.length() == USUAL.length() + 1 && text.endsWith("Z");
        if (text.length() != USUAL.length() && !utc) {
            return null;
        }
        int[] fields = new int[6];
        for (int i = 0, field = 0; i < USUAL.length(); i++) {
            char c = text.charAt(i);
            char wanted = USUAL.charAt(i);
            if (wanted == '0' && c >= '0' && c <= '9') {
                fields[field] = 10 * fields[field] + c - '0';
            } else if (c == wanted || (wanted == 'T' && c == ' ')) {
                field++;
            } else {
                return null;
            }
        }
        try {
            return new Stamp(
                    everyOrder(LocalDate.of(fields[0], fields[1], fields[2])),
                    Duration.ofSeconds(
                            LocalTime.of(fields[3], fields[4], fields[5]).toSecondOfDay()),
                    utc ? ZoneOffset.UTC : null,
                    null);
        } catch (DateTimeException unusual) {
            return null;
        }
    }

    /** Seconds, milliseconds, microseconds or nanoseconds since 1970, told apart by size. */
    public static long epochMs(double number) {
        double size = Math.abs(number);
        return Math.round(
                size < 1e11 ? number * 1e3 : size < 1e14 ? number : size < 1e17 ? number / 1e3 : number / 1e6);
    }

    /** A number in a time column: a spreadsheet's day count, or time since 1970. Null outside 1982 to 2100. */
    public static @Nullable Stamp ofNumber(double number) {
        if (number >= 30_000 && number < 73_000) {
            // Sheets often keep six to eight decimals of a day, which is a few milliseconds off the second.
            double ms = (number - Math.floor(number)) * 86_400_000;
            double wholeSecond = Math.rint(ms / 1000) * 1000;
            Duration time = Duration.ofMillis(Math.round(Math.abs(ms - wholeSecond) < 50 ? wholeSecond : ms));
            return new Stamp(everyOrder(SPREADSHEET_DAY_ZERO.plusDays((long) number)), time, null, null);
        }
        long ms = epochMs(number);
        if (!(ms > 380_000_000_000L && ms < 4_100_000_000_000L)) {
            return null;
        }
        return new Stamp(
                everyOrder(LocalDate.ofEpochDay(ms / 86_400_000)),
                Duration.ofMillis(ms % 86_400_000),
                ZoneOffset.UTC,
                null);
    }

    /**
     * Reads one time on its own, as in a site file, a flag or a query.
     *
     * @param zone applies when the text has no offset
     */
    public static Instant instant(String text, ZoneId zone) {
        String whole = TextInput.trim(text);
        String named = ZoneNames.endOf(whole);
        String tidy = whole.substring(0, whole.length() - named.length()).strip();
        Stamp stamp = parse(tidy);
        if (stamp == null && tidy.matches("\\d{9,19}(\\.\\d+)?")) {
            stamp = ofNumber(Double.parseDouble(tidy));
        }
        if (stamp == null) {
            throw new BadInputException(BadInputException.quote(text) + " is not a time"
                    + Optional.ofNullable(DateWords.trouble(tidy))
                            .map(why -> ": " + why.replaceFirst("\\. Say which.*", ""))
                            .orElse("")
                    + ". Write it like 2026-05-12T08:00:00+01:00");
        }
        if (stamp.usual == null && stamp.isAmbiguous()) {
            throw new BadInputException(BadInputException.quote(text)
                    + " could have the day or the month first. Write it like 2026-05-12T08:00:00+01:00");
        }
        LocalDateTime local = stamp.local(
                stamp.usual != null && stamp.dates.containsKey(stamp.usual)
                        ? stamp.usual
                        : stamp.dates.keySet().iterator().next());
        ZoneId meant = named.isEmpty() ? zone : ZoneNames.of(named, zone, local);
        return local.toInstant(
                stamp.offset != null ? stamp.offset : offsets(local, meant).get(0));
    }

    /** The offsets a local time can have: one, or two in the hour that is repeated in autumn, earlier first. */
    public static List<ZoneOffset> offsets(LocalDateTime local, ZoneId zone) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            ZoneOffset winter = zone.getRules().getTransition(local).getOffsetBefore();
            throw new BadInputException(local.toString().replace('T', ' ') + " does not exist in " + zone
                    + ", where the clocks went forward. A logger usually keeps a fixed offset, such as "
                    + (winter.getTotalSeconds() == 0 ? "+00:00" : winter.getId()));
        }
        return offsets;
    }

    public boolean isAmbiguous() {
        return new HashSet<>(dates.values()).size() > 1;
    }

    public LocalDateTime local(DateOrder order) {
        LocalDate date = dates.get(order);
        if (date == null) {
            throw new BadInputException(
                    "the date is not in the order " + order.name().toLowerCase(Locale.ROOT));
        }
        return date.atStartOfDay().plus(sinceMidnight);
    }

    private static Map<DateOrder, LocalDate> dates(String a, String b, String c) {
        if (a.length() == 4 && Character.isDigit(a.charAt(0))) {
            return everyOrder(date(a, b, c));
        }
        if (Character.isLetter(a.charAt(0))) {
            return everyOrder(date(c, a, b));
        }
        if (Character.isLetter(b.charAt(0))) {
            return everyOrder(date(c, b, a));
        }
        Map<DateOrder, LocalDate> dates = new EnumMap<>(DateOrder.class);
        for (DateOrder order : DateOrder.values()) {
            LocalDate date = switch (order) {
                case DMY -> date(c, b, a);
                case MDY -> date(c, a, b);
                case YMD -> date(a, b, c);
            };
            if (date != null) {
                dates.put(order, date);
            }
        }
        return dates;
    }

    private static Map<DateOrder, LocalDate> everyOrder(@Nullable LocalDate date) {
        if (date == null) {
            return Map.of();
        }
        Map<DateOrder, LocalDate> dates = lastDate;
        if (!date.equals(dates.get(DateOrder.YMD))) {
            dates = Collections.unmodifiableMap(
                    new EnumMap<>(Map.of(DateOrder.DMY, date, DateOrder.MDY, date, DateOrder.YMD, date)));
            lastDate = dates;
        }
        return dates;
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        if (year.length() % 2 != 0 || Character.isLetter(day.charAt(0))) {
            return null;
        }
        int y = Integer.parseInt(year);
        y += year.length() == 4 ? 0 : y < 70 ? 2000 : 1900;
        int m = Character.isDigit(month.charAt(0)) ? Integer.parseInt(month) : monthNamed(month);
        int d = Integer.parseInt(day);
        return m >= 1 && m <= 12 && YearMonth.of(y, m).isValidDay(d) ? LocalDate.of(y, m, d) : null;
    }

    private static int monthNamed(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        return Arrays.stream(Month.values())
                .filter(month -> month.name().startsWith(upper))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static Duration timeOfDay(Matcher parts) {
        if (parts.group("h") == null) {
            return Duration.ZERO;
        }
        int hour = Integer.parseInt(parts.group("h"));
        int minute = Integer.parseInt(parts.group("m"));
        int second = parts.group("s") == null ? 0 : Integer.parseInt(parts.group("s"));
        int millis = parts.group("f") == null ? 0 : Integer.parseInt((parts.group("f") + "00").substring(0, 3));
        String half = parts.group("half");
        if (minute > 59 || second > 60 || hour * 3600 + minute * 60 + second > 86_400 || (half != null && hour > 12)) {
            throw new DateTimeException("no such time of day");
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return Duration.ofMillis((hour * 3600L + minute * 60L + second) * 1000 + millis);
    }

    private static @Nullable ZoneOffset offset(@Nullable String written) {
        if (written == null || written.isEmpty()) {
            return null;
        }
        String digits = written.replaceAll("[^-+0-9]", "");
        return digits.isEmpty()
                ? ZoneOffset.UTC
                : ZoneOffset.of(digits.length() % 2 == 0 ? digits.charAt(0) + "0" + digits.substring(1) : digits);
    }
}
