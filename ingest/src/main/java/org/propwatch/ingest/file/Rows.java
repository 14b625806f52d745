package org.propwatch.ingest.file;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or a sheet that are not blank, in order. */
interface Rows extends Closeable {
    /** The next row, or null at the end. */
    @Nullable
    Row next() throws IOException;

    /** How much has been read, from 0 to 1. */
    double progress() throws IOException;

    /** The character between cells; a tab for a sheet. */
    char separator();

    /** Whether the last line had no line break after it. Known once every row has been taken. */
    default boolean endsMidLine() {
        return false;
    }
}
