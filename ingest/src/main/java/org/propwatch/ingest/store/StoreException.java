package org.propwatch.ingest.store;

import java.nio.file.Path;
import java.sql.SQLException;

/** The database could not be read or written. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    StoreException(Path file, SQLException cause) {
        super(file + ": " + cause.getMessage(), cause);
    }
}
