package org.propwatch.analysis.units;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Puts a sentence into US units and words. Alarms and permits are stored as sentences, and one is read by people who have made different
 * choices, so this is done as it is shown.
 *
 * <p>It relies on a rule that every sentence keeps: a figure is followed by its unit, unless it comes straight after one of
 * {@link #COMPARED}, when it has the unit of the figure before it. {@code UsUnitsTest} holds the commands' output to that.
 */
final class UsWording {
    private static final String COMPARED = "limit|service load|allowed|against|where";

    private static final Map<String, Measure> BY_SYMBOL =
            Arrays.stream(Measure.values()).collect(Collectors.toMap(measure -> measure.si, measure -> measure));

    /** The longest first, so that kN/m² is not read as kN. */
    private static final String UNIT = BY_SYMBOL.keySet().stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|", "(?<unit>", ")(?![\\p{L}\\p{N}/_])"));

    private static final Pattern FIGURE = Pattern.compile("(?<before>\\b(?:" + COMPARED + "|range of) )?"
            + "(?<![\\p{L}\\p{N}._/-])(?<sign>[-+]?)(?<figure>\\d++(?:\\.\\d++)?+)(?: " + UNIT
            + ")?(?![%\\p{L}])|\\. ");

    private static final Pattern SYMBOL = Pattern.compile("(?<![\\p{L}\\p{N}/])" + UNIT);
    /** The keys that sentences name. Any other word of that shape may be someone's own channel or id. */
    private static final Pattern KEY = Pattern.compile(
            "(?:(?<![\\w./-])|(?<=formwork\\.|long_term\\.))(?:agreed_from_mpa|area_m2|at_m|(?:concrete|falsework|permanent|service)_kpa"
                    + "|(?:deflection|depth|size)_mm|mm2_per_m|modulus_gpa|shear_mpa"
                    + "|(?:predicted|preload|safe|safe_load|tie)_kn|size_m|stiffness_kn_per_mm)(?![\\w/-])");

    /** "Strike" is a verb after "to" and at the head of an order. Elsewhere it names the work. */
    private static final Pattern WORD = Pattern.compile("(?<![\\w./-])(?:(?<verb>(?<=[Tt]o )strike|Strike(?! start))"
            + "|[Bb]ackprop(?:s|ping)?|[Cc]ube|[Ss]tr(?:ike|iking|uck))(?![\\w/-])");

    private static final Map<String, String> US_WORDS = Map.of(
            "backprop", "reshore",
            "backprops", "reshores",
            "backpropping", "reshoring",
            "cube", "cylinder",
            "strike", "stripping",
            "striking", "stripping",
            "struck", "stripped");

    /** A column that is on no grid line is named by where it is, in metres. */
    private static final Pattern COLUMN = Pattern.compile("(?<=olumn |olumn at )\\[(-?[\\d.]++), (-?[\\d.]++)](?! ft)");

    private UsWording() {}

    static String sentence(String si) {
        StringBuilder us = new StringBuilder();
        Matcher found = FIGURE.matcher(si);
        Measure last = null;
        while (found.find()) {
            String before = requireNonNullElse(found.group("before"), "");
            String unit = found.group("unit");
            last = found.group("figure") == null ? null : unit == null ? last : BY_SYMBOL.get(unit);
            if (last != null && (unit != null || !before.isEmpty())) {
                double value = Double.parseDouble(found.group("sign") + found.group("figure"));
                boolean difference = before.equals("range of ") || si.startsWith(" colder", found.end());
                found.appendReplacement(
                        us,
                        before
                                + (found.group("sign").equals("+") ? "+" : "")
                                + figure(last, value, found.group("figure"), difference)
                                + (unit == null ? "" : " " + last.us));
            }
        }
        return words(KEY.matcher(found.appendTail(us))
                .replaceAll(key -> UsKey.usualFor(key.group().replace("agreed_from", "agreed_from_cylinder"))));
    }

    /** A figure that would round to nothing is given two more places. */
    private static String figure(Measure measure, double si, String written, boolean difference) {
        double us = difference ? si / measure.siPerUs : Units.US.of(measure, si);
        boolean tiny = us != 0 && Math.abs(us) < Math.pow(10, -measure.usPlaces);
        return tiny
                ? Units.fixed(us, measure.usPlaces + 2)
                : Units.fixed(Units.roundest(measure, whole(measure, us, written)), measure.usPlaces);
    }

    /** 18 in is written as 457 mm, and 4,000 psi as 27.6 N/mm². Neither should come back a hair out. */
    private static double whole(Measure measure, double us, String written) {
        double step = measure == Measure.SIZE ? 1 : measure == Measure.STRESS ? 100 : 0;
        double round = step == 0 ? us : step * Math.rint(us / step);
        double within = new BigDecimal(written).ulp().doubleValue() / 2 / measure.siPerUs;
        return Math.abs(round - us) < Math.min(within, 0.0025 * Math.abs(us)) ? round : us;
    }

    static String heading(String si) {
        return words(SYMBOL.matcher(si).replaceAll(unit -> requireNonNull(BY_SYMBOL.get(unit.group())).us));
    }

    private static String words(String text) {
        String inFeet =
                COLUMN.matcher(text).replaceAll(at -> "[" + feet(at.group(1)) + ", " + feet(at.group(2)) + "] ft");
        return WORD.matcher(inFeet).replaceAll(word -> {
            String us = word.group(1) != null
                    ? "strip"
                    : requireNonNull(US_WORDS.get(word.group().toLowerCase(Locale.ROOT)));
            return Character.isUpperCase(word.group().charAt(0))
                    ? Character.toUpperCase(us.charAt(0)) + us.substring(1)
                    : us;
        });
    }

    private static String feet(String metres) {
        return Units.fixed(Double.parseDouble(metres) / Us.FOOT_M, 1);
    }
}
