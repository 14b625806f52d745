package org.propwatch.ingest.text;

import java.util.StringJoiner;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** Writes CSV lines that a spreadsheet will not run as formulas. */
public final class Csv {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;

    private Csv() {}

    /** One line, with its line feed. Nulls are left empty, and text that starts like a formula gets an apostrophe. */
    public static String line(@Nullable Object... cells) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Object cell : cells) {
            line.add(
                    cell == null ? "" : cell instanceof Double number ? Numbers.format(number) : text(cell.toString()));
        }
        return line.toString();
    }

    private static String text(String text) {
        String safe = !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        return safe.chars().anyMatch(c -> c == ',' || c == '"' || c < ' ') ? FORMAT.format(safe) : safe;
    }
}
