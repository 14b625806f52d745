package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.json.JsonObject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes messages out of the outbox. Each goes on its own, so one that hangs or fails holds up no other. Use on one thread. */
final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final long FIRST_RETRY_MS = 1000;
    private static final long LONGEST_RETRY_MS = 60_000;
    private static final Duration GIVE_UP_AFTER = Duration.ofDays(3);
    private static final int MOST_AT_ONCE_EACH = 4;

    private final Outbox outbox;
    private final Unsaved unsaved;
    private final Recipients recipients;
    private final Map<Recipient.Channel, Sender> senders;
    private final Links links;
    private final Clock clock;
    private final Map<Long, String> inFlight = new HashMap<>();
    /** In memory alone, so that a restart tries everything at once. */
    private final Map<Long, Instant> retryAt = new HashMap<>();

    /** For each recipient that has asked for a pause, when it ends by {@link System#nanoTime}. */
    private final Map<String, Long> pausedUntilNs = new HashMap<>();

    Courier(
            Outbox outbox,
            Unsaved unsaved,
            Recipients recipients,
            Map<Recipient.Channel, Sender> senders,
            Links links,
            Clock clock) {
        this.links = links;
        this.outbox = outbox;
        this.unsaved = unsaved;
        this.recipients = recipients;
        this.senders = senders;
        this.clock = clock;
    }

    /** Starts whatever is due, newest first. An all-clear waits for the alarms before it. */
    void deliver() {
        unsaved.deliver(outbox, senders, links);
        pausedUntilNs.values().removeIf(ns -> System.nanoTime() - ns >= 0);
        Instant now = clock.instant();
        List<Outbox.Item> waiting = outbox.waiting();
        for (int i = waiting.size() - 1; i >= 0; i--) {
            Outbox.Item item = waiting.get(i);
            Instant due = retryAt.getOrDefault(item.id(), now);
            boolean early = due.isAfter(now) && Duration.between(now, due).toMillis() <= LONGEST_RETRY_MS;
            boolean behind = item.kind() == Notice.Kind.ALL_CLEAR
                    && waiting.subList(0, i).stream()
                            .anyMatch(earlier -> earlier.recipient().equals(item.recipient())
                                    && earlier.site().equals(item.site()));
            if (!early
                    && !behind
                    && (item.kind() == Notice.Kind.TEST || !pausedUntilNs.containsKey(item.recipient()))
                    && !inFlight.containsKey(item.id())
                    && Collections.frequency(inFlight.values(), item.recipient()) < MOST_AT_ONCE_EACH) {
                send(item, now);
            }
        }
    }

    private void send(Outbox.Item item, Instant now) {
        Recipient recipient = recipients.find(item.recipient()).orElse(null);
        if (recipient == null) {
            outbox.failed(item, "the recipient has been removed", true);
            return;
        }
        inFlight.put(item.id(), item.recipient());
        JsonObject notice = links.addTo(outbox.notice(item).put("id", item.id()), recipient, item);
        Future.succeededFuture()
                .compose(start ->
                        requireNonNull(senders.get(recipient.channel())).send(recipient, notice))
                .onComplete(result -> {
                    inFlight.remove(item.id());
                    retryAt.put(
                            item.id(),
                            clock.instant()
                                    .plusMillis(Math.min(
                                            LONGEST_RETRY_MS, FIRST_RETRY_MS << Math.min(10, item.attempts()))));
                    try {
                        if (result.succeeded()) {
                            outbox.sent(item);
                            retryAt.remove(item.id());
                        } else {
                            // A webhook's path is often its secret, and a time-out's message would give it away.
                            String error = result.cause() instanceof TimeoutException
                                    ? "it did not answer in time"
                                    : String.valueOf(result.cause().getMessage());
                            RefusedException refusal =
                                    result.cause() instanceof RefusedException refused ? refused : null;
                            if (refusal != null) {
                                pausedUntilNs.merge(
                                        item.recipient(), System.nanoTime() + refusal.retryAfter.toNanos(), Math::max);
                            }
                            outbox.failed(
                                    item,
                                    error,
                                    (refusal != null && refusal.forGood)
                                            || item.kind() == Notice.Kind.TEST
                                            || item.createdAt()
                                                    .plus(GIVE_UP_AFTER)
                                                    .isBefore(now));
                        }
                    } catch (StoreException e) {
                        LOG.warn(
                                "The outcome of message {} could not be stored, so it may be sent again: {}",
                                item.id(),
                                e.getMessage());
                    }
                });
    }
}
