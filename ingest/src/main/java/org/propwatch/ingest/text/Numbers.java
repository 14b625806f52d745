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

    private Numbers() {}

    /** Whether the text is a usual way of saying "no value". */
    public static boolean isMissing(String text) {
        return text.length() < 12 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** The value, which is infinite if it overflows, or NaN if the text is no number under this decimal mark. */
    public static double parse(String text, DecimalMark mark) {
        if (text.length() > 64) {
            return Double.NaN;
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
}
