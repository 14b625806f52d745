package org.propwatch.ingest.text;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.propwatch.ingest.reading.BadInputException;

/** Numbers with either decimal mark, and the words loggers write when they have none. */
public final class Numbers {
    /** Which character separates the fraction. */
    public enum DecimalMark {
        POINT,
        COMMA
    }

    private static final Pattern PLAIN = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");
    private static final Pattern POINT_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[, ]\\d{3})++(?:\\.\\d*+)?");
    private static final Pattern COMMA_GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}(?:[. ]\\d{3})++(?:,\\d*+)?");
    private static final Set<String> MISSING = Set.of(
            "",
            "nan",
            "-nan",
            "+nan",
            "na",
            "n/a",
            "#n/a",
            "none",
            "null",
            "nil",
            "-",
            "--",
            "---",
            "inf",
            "+inf",
            "-inf",
            "infinity",
            "+infinity",
            "-infinity",
            "unavailable",
            "unknown");

    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Numbers() {}

    /** Whether the text is a usual way of saying "no value". */
    public static boolean isMissing(String text) {
        return text.length() < 12
                && (text.isEmpty() || !Character.isDigit(text.charAt(text.length() - 1)))
                && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The value, which is infinite if it overflows, or NaN if the text is no number under this decimal mark. */
    public static double parse(String text, DecimalMark mark) {
        if (text.length() > 64) {
            return Double.NaN;
        }
        double usual = parseUsual(text, mark == DecimalMark.POINT ? '.' : ',');
        if (!Double.isNaN(usual)) {
            return usual;
        }
        if (mark == DecimalMark.POINT && PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        String tidy = Typography.plain(text);
        tidy = tidy.startsWith("'")
                ? tidy.substring(1)
                : tidy.replace('\'', ' ').replace('\u2019', ' ');
        char group = mark == DecimalMark.POINT ? ',' : '.';
        if ((mark == DecimalMark.POINT ? POINT_GROUPED : COMMA_GROUPED)
                .matcher(tidy)
                .matches()) {
            tidy = tidy.replace(" ", "").replace(String.valueOf(group), "");
        } else if (tidy.indexOf(group) >= 0) {
            return Double.NaN;
        }
        tidy = tidy.replace(',', '.');
        return PLAIN.matcher(tidy).matches() ? Double.parseDouble(tidy) : Double.NaN;
    }

    /**
     * Reads a lone number whose decimal mark is not known. A point is a decimal point.
     *
     * @return NaN if the text is no number
     * @throws BadInputException if a comma could mark either decimals or thousands
     */
    public static double parseEither(String text) {
        double point = parse(text, DecimalMark.POINT);
        if (text.indexOf(',') < 0) {
            return point;
        }
        double comma = parse(text, DecimalMark.COMMA);
        if (!Double.isNaN(point) && !Double.isNaN(comma)) {
            throw new BadInputException(BadInputException.quote(text) + " could mean " + format(comma) + " or "
                    + format(point) + ". Write it with a decimal point and no separator");
        }
        return Double.isNaN(point) ? comma : point;
    }

    /** The shortest plain decimal that reads back as the same value. */
    public static String format(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Up to 15 digits with one mark at most, or else NaN. Both terms of the division are exact, so it rounds as {@link Double#parseDouble} does. */
    private static double parseUsual(String text, char mark) {
        int start = text.startsWith("-") ? 1 : 0;
        int markAt = -1;
        long digits = 0;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
            } else if (c == mark && markAt < 0) {
                markAt = i;
            } else {
                return Double.NaN;
            }
        }
        int count = text.length() - start - (markAt < 0 ? 0 : 1);
        if (count < 1 || count > 15) {
            return Double.NaN;
        }
        double value = digits / POWERS_OF_TEN[markAt < 0 ? 0 : text.length() - markAt - 1];
        return start == 0 ? value : -value;
    }
}
