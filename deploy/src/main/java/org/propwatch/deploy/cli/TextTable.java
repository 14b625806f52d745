package org.propwatch.deploy.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Names;

/** Columns that line up in a terminal. Numbers are set to the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(String... header) {
        row(header);
    }

    void row(String... cells) {
        rows.add(List.of(cells));
    }

    void print(PrintWriter out) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                int column = i;
                String gap = " "
                        .repeat(rows.stream()
                                        .mapToInt(each -> each.get(column).length())
                                        .max()
                                        .orElseThrow()
                                - row.get(i).length());
                boolean numbers = rows.stream()
                        .skip(1)
                        .anyMatch(each -> each.get(column).matches("-?\\d+(\\.\\d+)?") && column > 0);
                line.append(numbers ? gap + row.get(i) : row.get(i) + gap).append("  ");
            }
            out.println(line.toString().stripTrailing());
        }
        out.println();
    }

    /** Two decimals, as for slab loads and factors. */
    static String two(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.2f", value);
    }

    /** One decimal, as for forces and strengths. */
    static String one(@Nullable Double value) {
        return value == null ? "-" : String.format(Locale.ROOT, "%.1f", value);
    }

    static String words(@Nullable Enum<?> constant) {
        return constant == null ? "-" : Names.of(constant).replace('_', ' ');
    }
}
