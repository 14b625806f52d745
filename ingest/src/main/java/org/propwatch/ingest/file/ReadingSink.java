package org.propwatch.ingest.file;

import org.propwatch.ingest.reading.Reading;

/** Takes what is found in a file, as it is found. */
public interface ReadingSink {
    void reading(Reading reading);

    /** A cell or row that could not be read. The message starts with its line. */
    void skipped(String message);

    /** Something assumed or left out on purpose, which the user should know. */
    default void notice(String message) {}

    /** How far through the file the reader is, from 0 to 1. */
    default void progress(double fraction) {}
}
