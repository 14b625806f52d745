package org.propwatch.ingest.file;

import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.propwatch.ingest.reading.Reading;

/** Takes what is found in a file, as it is found. */
public interface ReadingSink {
    void reading(Reading reading);

    /** A cell or row that could not be read. The message starts with its line. */
    default void skipped(String message) {}

    /** Something assumed or left out on purpose, which the user should know. */
    default void notice(String message) {}

    /** How far through the file the reader is, from 0 to 1. */
    default void progress(double fraction) {}

    /** This sink, with each reading changed on its way in, and with progress told to someone else. */
    default ReadingSink through(UnaryOperator<Reading> change, DoubleConsumer progress) {
        ReadingSink inner = this;
        return new ReadingSink() {
            @Override
            public void reading(Reading reading) {
                inner.reading(change.apply(reading));
            }

            @Override
            public void skipped(String message) {
                inner.skipped(message);
            }

            @Override
            public void notice(String message) {
                inner.notice(message);
            }

            @Override
            public void progress(double fraction) {
                progress.accept(fraction);
            }
        };
    }
}
