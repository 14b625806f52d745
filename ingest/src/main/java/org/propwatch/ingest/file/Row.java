package org.propwatch.ingest.file;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row of a file, its cells trimmed, with the line it starts on. */
record Row(long line, List<String> cells) {
    /** The cell, or empty past the end of a short row. */
    String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
    }

    /** The first cell that is one of these names in any letter case, or -1. */
    int find(String... names) {
        return IntStream.range(0, cells.size())
                .filter(i -> Arrays.stream(names).anyMatch(cells.get(i)::equalsIgnoreCase))
                .findFirst()
                .orElse(-1);
    }

    /** The cells without the empty ones that a spreadsheet pads a row with. */
    List<String> filled() {
        return cells.subList(0, width());
    }

    /** The number of cells up to the last that holds anything. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }
}
