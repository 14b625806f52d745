package org.propwatch.analysis.units;

import java.util.Arrays;
import java.util.Locale;
import org.propwatch.ingest.reading.BadInputException;

/** The units and words that someone reads. */
public enum Units {
    SI,
    US;

    /** @throws BadInputException unless it is si or us */
    public static Units named(String name) {
        return Arrays.stream(values())
                .filter(units -> units.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(
                        () -> new BadInputException("units should be si or us, not " + BadInputException.quote(name)));
    }

    public String symbol(Measure measure) {
        return this == SI ? measure.si : measure.us;
    }

    /** A figure that is held in SI, in these units. */
    public double of(Measure measure, double si) {
        return this == SI ? si : si / measure.siPerUs + (measure == Measure.TEMPERATURE ? 32 : 0);
    }

    /** The reverse. */
    public double toSi(Measure measure, double value) {
        return this == SI ? value : (value - (measure == Measure.TEMPERATURE ? 32 : 0)) * measure.siPerUs;
    }

    /** A figure with no unit, for a table. It is converted as rounded in SI, so that it agrees with a sentence that has it too. */
    public String figure(Measure measure, double si) {
        String rounded = fixed(si, measure.siPlaces);
        return this == SI
                ? (measure == Measure.SIZE ? rounded.replaceFirst("\\.0$", "") : rounded)
                : fixed(roundest(measure, of(measure, Double.parseDouble(rounded))), measure.usPlaces);
    }

    /** One of PropWatch's own sentences, which are all written in SI. Do not give it what a user wrote. */
    public String sentence(String si) {
        return this == SI ? si : UsWording.sentence(si);
    }

    /** A heading that names the unit of the figures under it. */
    public String heading(String si) {
        return this == SI ? si : UsWording.heading(si);
    }

    /** The roundest US figure that SI would have rounded to the same, so that 3,500 psi does not come back as 3,504. */
    static double roundest(Measure measure, double us) {
        double within = 0.5 * Math.pow(10, -measure.siPlaces) / measure.siPerUs;
        for (int places = -3; places < measure.usPlaces && us != 0; places++) {
            double round = Math.rint(us * Math.pow(10, places)) / Math.pow(10, places);
            if (round != 0 && Math.abs(round - us) < within) {
                return round;
            }
        }
        return us;
    }

    static String fixed(double value, int places) {
        return String.format(Locale.ROOT, "%." + places + "f", value).replaceFirst("^-(0\\.?0*)$", "$1");
    }
}
