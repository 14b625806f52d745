package org.propwatch.dashboard.notify;

import java.time.Duration;

/** The other side answered, and did not take the message. */
final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether the same message will never be taken. */
    final boolean forGood;

    final Duration retryAfter;

    /** That of an HTTP answer, or 0. */
    final int status;

    RefusedException(String reason, boolean forGood, Duration retryAfter) {
        this(reason, forGood, retryAfter, 0);
    }

    RefusedException(String reason, boolean forGood, Duration retryAfter, int status) {
        super(reason, null, false, false);
        this.status = status;
        this.forGood = forGood;
        this.retryAfter = retryAfter;
    }
}
