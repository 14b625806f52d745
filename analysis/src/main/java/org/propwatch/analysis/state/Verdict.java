package org.propwatch.analysis.state;

/**
 * How one zone or prop stands. Every screen, message and report shows this, and none works out its own.
 *
 * @param word a few words to go beside the level's shape
 */
public record Verdict(Answer.Level level, String word) {
    /** Until the alarm rules have been run. */
    public static final Verdict NOT_JUDGED = new Verdict(Answer.Level.UNKNOWN, "Not checked");

    /** The same, once its figures are out of date. Trouble stays in sight. */
    Verdict old() {
        return level.compareTo(Answer.Level.AMBER) >= 0 ? this : new Verdict(Answer.Level.UNKNOWN, "Old data");
    }
}
