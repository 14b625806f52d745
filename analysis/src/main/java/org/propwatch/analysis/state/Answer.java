package org.propwatch.analysis.state;

/** The answer to "can we keep pouring?", and the main reason for it. */
public record Answer(Level level, String headline, String detail) {
    /** From best to worst. */
    public enum Level {
        OK,
        UNKNOWN,
        AMBER,
        RED
    }
}
