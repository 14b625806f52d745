package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.store.StoreException;

/** Messages that a full disk would not take. They are sent from memory, and stored when the disk allows. Use on one thread. */
final class Unsaved {
    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(10);

    private static final class Held {
        final Recipient recipient;
        final Notice notice;
        boolean sending;
        boolean sent;
        long dueNs = System.nanoTime();

        Held(Recipient recipient, Notice notice) {
            this.recipient = recipient;
            this.notice = notice;
        }
    }

    private final List<Held> held = new ArrayList<>();

    void add(Recipient recipient, Notice notice) {
        held.add(new Held(recipient, notice));
    }

    void deliver(Outbox outbox, Map<Recipient.Channel, Sender> senders, Links links) {
        held.removeIf(each -> !each.sending && isStored(each, outbox));
        for (Held each : held) {
            if (!each.sending && !each.sent && System.nanoTime() - each.dueNs >= 0) {
                each.sending = true;
                Future.succeededFuture()
                        .compose(start -> requireNonNull(senders.get(each.recipient.channel()))
                                .send(
                                        each.recipient,
                                        links.addTo(new JsonObject(Json.of(each.notice)), each.recipient, null)))
                        .onComplete(result -> {
                            each.sending = false;
                            each.sent = result.succeeded();
                            each.dueNs = System.nanoTime() + RETRY_NS;
                        });
            }
        }
    }

    private static boolean isStored(Held each, Outbox outbox) {
        try {
            outbox.addLate(each.recipient, each.notice, each.sent);
            return true;
        } catch (StoreException stillFull) {
            return false;
        }
    }
}
