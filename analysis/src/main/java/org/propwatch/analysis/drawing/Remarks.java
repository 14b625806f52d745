package org.propwatch.analysis.drawing;

import java.util.ArrayList;
import java.util.List;

/** What was assumed or skipped in reading a drawing. */
final class Remarks {
    final List<String> all = new ArrayList<>();

    void skipped(int count, String why) {
        if (count > 0) {
            all.add("Skipped: " + count + " " + why + ".");
        }
    }

    void once(String text) {
        if (!all.contains(text)) {
            all.add(text);
        }
    }
}
