package org.propwatch.deploy.benchmark;

import com.google.errorprone.annotations.FormatMethod;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The figures, as a Markdown table. Each also goes to standard error as it is measured. */
final class Table {
    private final List<List<String>> rows = new ArrayList<>(List.of(List.of("What", "Measured", "Target", "Verdict")));
    private final boolean fullSize;
    private boolean missed;

    /** @param fullSize false for a short run, which can meet no target */
    Table(boolean fullSize) {
        this.fullSize = fullSize;
    }

    void note(String what, Object measured) {
        add(List.of(what, measured.toString(), "", ""));
    }

    void check(String what, Object measured, String target, boolean met) {
        missed |= fullSize && !met;
        add(List.of(what, measured.toString(), target, !fullSize ? "short run" : met ? "met" : "MISSED"));
    }

    void failed(String part, Throwable cause) {
        missed = true;
        add(List.of(part, cause.toString().lines().findFirst().orElse(""), "", "FAILED"));
    }

    boolean hasMissed() {
        return missed;
    }

    private void add(List<String> row) {
        rows.add(row);
        System.err.println("  " + row.get(0) + ": " + row.get(1));
    }

    void print(PrintStream out) {
        int[] widths = IntStream.range(0, 4)
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        List<List<String>> lines = new ArrayList<>(rows);
        lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        lines.forEach(row -> out.println(IntStream.range(0, widths.length)
                .mapToObj(column -> row.get(column)
                        + " ".repeat(widths[column] - row.get(column).length()))
                .collect(Collectors.joining(" | ", "| ", " |"))));
    }

    @FormatMethod
    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
