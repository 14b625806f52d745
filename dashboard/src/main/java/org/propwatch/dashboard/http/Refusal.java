package org.propwatch.dashboard.http;

import org.propwatch.ingest.reading.BadInputException;

/** A request that is answered with an error status and a message. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int status;

    public Refusal(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    public static Refusal notFound(String what, String id) {
        return new Refusal(404, "there is no " + what + " " + BadInputException.quote(id));
    }

    public int status() {
        return status;
    }
}
