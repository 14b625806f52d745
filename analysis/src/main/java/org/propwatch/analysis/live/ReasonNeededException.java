package org.propwatch.analysis.live;

/** What was asked is allowed, but only with a recorded reason. The message says why. */
public final class ReasonNeededException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ReasonNeededException(String message) {
        super(message, null, false, false);
    }
}
