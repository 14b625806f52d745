package org.propwatch.analysis.sitefile;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.units.UsKey;
import org.propwatch.ingest.text.Numbers;

/** What a key's number may be, in SI, and what to tell someone whose number is outside that. */
record NumberRange(double least, double most) {
    private static final String CHECK_IT = "Check the value, and the unit in the key's name";

    boolean holds(double si) {
        return si >= least && si <= most;
    }

    /**
     * The range in the unit that was used, and the likely slip, which the key's own ending suggests.
     *
     * @param twin null unless the key is in US units
     */
    String advice(String key, double written, @Nullable UsKey twin) {
        return twin == null
                ? Numbers.format(least) + " to " + Numbers.format(most) + ". " + slip(key, written)
                : rounded(twin.fromSi(least), 3, RoundingMode.CEILING) + " to "
                        + rounded(twin.fromSi(most), 3, RoundingMode.FLOOR) + ". " + CHECK_IT;
    }

    private String slip(String key, double value) {
        for (double factor : most == 1 ? new double[] {0.01} : new double[] {1000, 0.001}) {
            if (holds(value * factor)) {
                String why = key.endsWith("_mm") && factor > 1
                        ? "It is in millimetres, not metres"
                        : key.endsWith("_m") && factor < 1
                                ? "It is in metres, not millimetres"
                                : most == 1 ? "It is a fraction, not a percentage" : "Check the unit in the key's name";
                return why + ": did you mean " + rounded(value * factor, 10, RoundingMode.HALF_UP) + "?";
            }
        }
        return CHECK_IT;
    }

    private static String rounded(double value, int figures, RoundingMode mode) {
        return Numbers.format(new BigDecimal(value, new MathContext(figures, mode)).doubleValue());
    }
}
