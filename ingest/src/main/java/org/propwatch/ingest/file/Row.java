package org.propwatch.ingest.file;

import java.util.List;

/** One row of a file, its cells trimmed, with the line it starts on. */
record Row(long line, List<String> cells) {
    /** The cell, or empty past the end of a short row. */
    String cell(int index) {
        return index >= 0 && index < cells.size() ? cells.get(index) : "";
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
