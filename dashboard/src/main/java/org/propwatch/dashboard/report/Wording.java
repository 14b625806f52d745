package org.propwatch.dashboard.report;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Names;

/** Figures and names as a report gives them. */
final class Wording {
    private Wording() {}

    static String place(PourFacts.Peak slab) {
        return slab.id().equals(Tiling.WHOLE_FLOOR) ? slab.floor() : slab.floor() + " " + slab.id();
    }

    static String words(Enum<?> constant) {
        return Names.of(constant).replace('_', ' ');
    }

    static String kpa(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.2f", value);
    }

    static String kn(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.1f", value);
    }
}
