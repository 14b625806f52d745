package org.propwatch.analysis.check;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Strength;

/**
 * One check of one thing.
 *
 * @param use demand over resistance; null if it is not checked
 * @param verdict {@link #WITHIN}, {@link #FAILS} or {@link #NOT_CHECKED}
 * @param message what was found; or, if it is not checked, what to enter
 * @param situation the case or the stage that gives this figure; empty for the site as declared
 */
public record Check(
        Kind kind,
        String title,
        String floor,
        String subject,
        @Nullable Double use,
        String verdict,
        String message,
        String situation,
        List<String> working) {
    public static final String WITHIN = "within";
    public static final String FAILS = "fails";
    public static final String NOT_CHECKED = "not checked";

    /** The governing one first, and those that are not checked last. */
    public static final Comparator<Check> BY_USE =
            Comparator.comparing(Check::use, Comparator.nullsLast(Comparator.reverseOrder()));

    private static final Comparator<Check> BY_CONCERN = Comparator.<Check, Boolean>comparing(Check::fails)
            .thenComparing(check -> !check.isChecked())
            .thenComparingDouble(check -> Math.rint(1e6 * requireNonNullElse(check.use, 0.0)));

    public enum Kind {
        SLAB_LOAD("Slab load"),
        ULTIMATE("Ultimate load"),
        FALSEWORK_WEIGHT("Weight of the falsework"),
        PUNCHING("Punching at a column"),
        LOCAL_MOMENT("Local moment"),
        REVERSAL("Slab pushed up by a prop"),
        PART_EDGE("Edge of a struck part"),
        PROP_BEARING("Bearing under a prop"),
        PROP_PUNCHING("Punching under a prop"),
        DEFLECTION("Final deflection"),
        DEFLECTION_AFTER_FINISHES("Deflection after finishes"),
        BACKPROP("Backprop"),
        LEG("Falsework leg"),
        DECK_LOAD("Load on the deck"),
        LANDING("Landing a bundle"),
        HEAPING("Heaped concrete"),
        BEARER("Bearer"),
        SIDEWAYS("Sideways load"),
        OVERTURNING("Overturning"),
        SLIDING("Sliding"),
        BRACE("Braces"),
        ENGINEER("For an engineer");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        /** Its subject is whichever prop is worst. */
        private boolean isOnePerFloor() {
            return this == REVERSAL || this == PROP_BEARING || this == PROP_PUNCHING;
        }
    }

    public static Check of(Kind kind, String floor, String subject, double use, String message, List<String> working) {
        return new Check(kind, kind.title, floor, subject, use, use > 1 + 1e-9 ? FAILS : WITHIN, message, "", working);
    }

    public static Check notChecked(Kind kind, String floor, String subject, String message) {
        return new Check(kind, kind.title, floor, subject, null, NOT_CHECKED, message, "", List.of());
    }

    public boolean fails() {
        return verdict.equals(FAILS);
    }

    public boolean isChecked() {
        return use != null;
    }

    /** For a figure that rests on a hopeful guess: it can fail, but it cannot pass. */
    public Check unless(boolean doubtful, String why) {
        return doubtful && verdict.equals(WITHIN)
                ? new Check(kind, title, floor, subject, null, NOT_CHECKED, why, situation, working)
                : this;
    }

    /** The same, where the guess is the slab's strength. */
    public Check unlessUnknown(@Nullable Strength strength) {
        return unless(
                !Strength.isKnown(strength),
                strength == null
                        ? "The strength of " + floor
                                + " is not known. Log a test of it; or date the pour, if its own casting is logged or dated."
                        : "The strength of " + floor
                                + " is not yet known: age alone counts only from 3 days, and a tank-cured cube cannot stand in. Log a test, or fit a probe.");
    }

    public Check in(String other) {
        return new Check(
                kind,
                title,
                floor,
                subject,
                use,
                verdict,
                message,
                Stream.of(other, situation).filter(words -> !words.isEmpty()).collect(joining(", ")),
                working);
    }

    public Check advising(String advice) {
        return new Check(kind, title, floor, subject, use, verdict, message + advice, situation, working);
    }

    /** Whether the slab has all its inputs, and is too young or too weak to be passed. */
    public boolean cannotPass() {
        return use == null && !working.isEmpty() && (kind == Kind.SLAB_LOAD || kind == Kind.PUNCHING);
    }

    public Check as(Kind other) {
        return new Check(other, other.title, floor, subject, use, verdict, message, situation, working);
    }

    /** The message, with its situation. */
    public String inFull() {
        return situation.isEmpty() || use == null
                ? message
                : message.substring(0, message.length() - 1) + " (" + situation + ").";
    }

    /** The worst of each check over several situations, the governing one first. Of equals, the first stands. */
    public static List<Check> worstOfEach(Stream<Check> checks) {
        return worst(
                checks, check -> List.of(check.kind, check.floor, check.kind.isOnePerFloor() ? "" : check.subject));
    }

    /** The worst of each kind on each floor, and one of each that is not checked. */
    public static List<Check> governing(List<Check> checks) {
        return worst(
                checks.stream(), check -> List.of(check.kind, check.floor, check.isChecked() ? "" : check.message));
    }

    /** A sentence for each thing that is not checked, with the floors that it is so on and what to enter. */
    public static List<String> notCheckedInWords(List<Check> checks) {
        return governing(checks).stream()
                .filter(check -> !check.isChecked())
                .collect(Collectors.groupingBy(
                        check -> List.of(check.title, check.message),
                        LinkedHashMap::new,
                        Collectors.mapping(Check::floor, joining(", "))))
                .entrySet()
                .stream()
                .map(same -> same.getKey().get(0) + " (" + same.getValue() + "): "
                        + same.getKey().get(1))
                .toList();
    }

    private static List<Check> worst(Stream<Check> checks, Function<Check, List<?>> key) {
        return checks
                .collect(Collectors.toMap(key, check -> check, BinaryOperator.maxBy(BY_CONCERN), LinkedHashMap::new))
                .values()
                .stream()
                .sorted(BY_USE)
                .toList();
    }
}
