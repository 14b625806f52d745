package org.propwatch.ingest.reading;

import org.propwatch.ingest.Internal;

/** What became of one value in a message or a file. All but the first three are reasons for setting it aside. */
@Internal
public enum Fate {
    STORED("stored"),
    /** The same channel, time and value as one before it. */
    REPEAT("repeat"),
    /** Another value for a channel and time that already has one. It is kept beside the first. */
    CONFLICT("conflict"),
    MISSING("marked as missing"),
    BAD_QUALITY("marked as bad"),
    NOT_A_NUMBER("not a number"),
    NOT_A_READING("status, not a reading"),
    NO_TIME("no usable time"),
    NO_NAME("no usable name"),
    NOT_USED("outside the mapping or the table"),
    DAMAGED("cut short or unreadable"),
    NO_ROOM("no room for another channel");

    private final String words;

    Fate(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    public boolean isSetAside() {
        return compareTo(CONFLICT) > 0;
    }
}
