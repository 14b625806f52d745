package org.propwatch.dashboard.report;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;

/** Figures and names as a report gives them. */
final class Wording {
    private Wording() {}

    /** Someone who signs a sheet needs what is missing, and not which key of the site file takes it. */
    static String withoutKeys(String notChecked) {
        return notChecked.replaceFirst(" In the site file, .*", "");
    }

    static String place(PourFacts.Peak slab) {
        return Tiling.place(slab.floor(), slab.id());
    }

    static String words(Enum<?> constant) {
        return Names.of(constant).replace('_', ' ');
    }

    /** As a drawing has it: whole millimetres, or feet and inches to a quarter. */
    static String dimension(double metres, Units units) {
        if (units == Units.SI) {
            return String.valueOf(Math.round(1000 * metres));
        }
        long quarters = Math.round(4 * units.of(Measure.SIZE, 1000 * metres));
        return quarters / 48 + "'-" + quarters % 48 / 4
                + List.of("", "¼", "½", "¾").get((int) (quarters % 4)) + "\"";
    }

    /** What a pour puts on its falsework. */
    static String loads(Pour pour) {
        return "Concrete " + kpa(pour.concreteKpa()) + " kN/m², working load " + kpa(pour.workingKpa()) + " kN/m²"
                + (pour.allowedWorkingKpa() > pour.workingKpa()
                        ? " (" + kpa(pour.allowedWorkingKpa()) + " kN/m² in the plan and its checks, to ACI 347)"
                        : pour.workingKpa() == 0 ? " (none is declared)" : "")
                + " and falsework " + kpa(pour.falseworkKpa()) + " kN/m².";
    }

    static String kpa(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.2f", value);
    }

    static String kn(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.1f", value);
    }
}
