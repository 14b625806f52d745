package org.propwatch.analysis.alarm;

import java.util.List;
import java.util.Locale;

/** The wording that alarm messages share. */
final class Words {
    private static final int MOST_NAMED = 6;

    private Words() {}

    static String kpa(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    static String kn(double value) {
        return String.format(Locale.ROOT, "%.1f", Math.abs(value) < 0.05 ? 0 : value);
    }

    /** What a red alarm asks for. */
    static String stop(boolean pourUnderWay) {
        return pourUnderWay ? "Stop the pour." : "Keep people clear.";
    }

    /** "Prop E2 has", or "Props E2 and D3 have", with any noun and verb. */
    static String list(String noun, List<String> ids, String one, String several) {
        if (ids.size() == 1) {
            return noun + " " + ids.get(0) + " " + one;
        }
        int named = ids.size() > MOST_NAMED ? MOST_NAMED - 1 : ids.size() - 1;
        return noun + "s " + String.join(", ", ids.subList(0, named)) + " and "
                + (ids.size() > MOST_NAMED ? (ids.size() - named) + " more" : ids.get(named)) + " " + several;
    }
}
