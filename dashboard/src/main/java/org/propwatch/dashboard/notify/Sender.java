package org.propwatch.dashboard.notify;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;

/** One way of sending a message. */
interface Sender {
    long TIMEOUT_MS = 15_000;

    /**
     * Completes when the other side has taken the message.
     *
     * @param notice a {@link Notice} as JSON, with the id that stays the same across retries
     */
    Future<?> send(Recipient recipient, JsonObject notice);
}
