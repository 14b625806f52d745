package org.propwatch.ingest.file;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Unit;
import org.propwatch.ingest.text.CodePages;

/** Keeps names and units that were read in the wrong code page from being taken as they are. */
final class Legibility {
    private final boolean guessed;
    private final boolean stated;
    private final boolean foreign;

    /**
     * @param guessed whether any of the file was taken for Windows-1252, for want of anything better
     * @param stated whether the user named the encoding
     * @param top the rows down to the header. If any is garbled, so is a name like Ä1, which alone would pass
     */
    Legibility(boolean guessed, boolean stated, List<Row> top) {
        this.guessed = guessed;
        this.stated = stated;
        foreign = guessed && top.stream().flatMap(row -> row.cells().stream()).anyMatch(CodePages::looksGarbled);
    }

    /** What is wrong with a channel's name or unit, and what to do about it; or null. */
    @Nullable
    String objection(String channel, String unit) {
        String garbled = isGarbled(channel) ? channel : isGarbled(unit) && Unit.named(unit) == null ? unit : null;
        return garbled == null
                ? null
                : BadInputException.quote(garbled) + " seems to be in another code page. Save the file as UTF-8, or say"
                        + " which with --encoding " + CodePages.CHOICES;
    }

    private boolean isGarbled(String text) {
        if (stated) {
            return text.indexOf('\ufffd') >= 0;
        }
        return guessed && (foreign ? !CodePages.isAscii(text) : CodePages.looksGarbled(text));
    }
}
