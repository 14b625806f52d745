package org.propwatch.dashboard.notify;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.SiteListener;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.live.Stores;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.store.StoreException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reviews each site when its alarms change and once a second, delivers the outbox, and sends the heartbeat. Deploy it as a worker. */
public final class NotifyVerticle extends VerticleBase implements SiteListener {
    private static final Logger LOG = LoggerFactory.getLogger(NotifyVerticle.class);
    /** Alarms with one cause come a moment apart: a prop at once, and its slab when the model has run. */
    private static final long GATHER_MS = 300;

    /** A mail server may take ten minutes, but nobody should think meanwhile that the message has gone. */
    private static final long SLOW_S = 60;

    private final Sites sites;
    private final AlarmDesk desk;
    private final Notifier notifier;
    private final Outbox outbox;
    private final Unsaved unsaved = new Unsaved();
    private final Recipients recipients;
    private final NotifySettings settings;
    private final Carriers carriers;
    private final Links links;
    private final BooleanSupplier healthy;
    private final AtomicBoolean gathering = new AtomicBoolean();
    private volatile @Nullable Courier courier;
    private volatile Map<Recipient.Channel, Sender> senders = Map.of();
    private volatile @Nullable String heartbeatProblem;

    /** @param healthy the heartbeat is sent only while this is true */
    public NotifyVerticle(
            Sites sites,
            AlarmDesk desk,
            Outbox outbox,
            Recipients recipients,
            NotifySettings settings,
            BooleanSupplier healthy) {
        this.sites = sites;
        this.desk = desk;
        this.outbox = outbox;
        this.recipients = recipients;
        this.settings = settings;
        this.healthy = healthy;
        Stores stores = sites.stores();
        carriers = new Carriers(stores.database(), stores.logbook(), settings);
        links = new Links(stores.database(), outbox, recipients, carriers, stores.clock());
        notifier = new Notifier(stores.database(), recipients, outbox, unsaved, stores.clock());
    }

    public Carriers carriers() {
        return carriers;
    }

    public Links links() {
        return links;
    }

    /** Sends a test straight to an address that need not be a recipient's, by the real sender. */
    public Future<?> test(Recipient to, String who) {
        JsonObject notice =
                new JsonObject(Json.of(Notice.test(who, sites.stores().clock().instant())));
        return Future.succeededFuture()
                .compose(start -> requireNonNull(senders.get(to.channel())).send(to, notice));
    }

    @Override
    public Future<?> start() {
        Web web = Web.of(vertx, settings.proxy());
        senders = Map.of(
                Recipient.Channel.EMAIL, new EmailSender(vertx, web, carriers),
                Recipient.Channel.WEBHOOK, new WebhookSender(web, recipients.webhookSecret()),
                Recipient.Channel.SMS, new SmsSender(web, carriers),
                Recipient.Channel.PUSH, new PushSender(web, recipients.phones()));
        courier = new Courier(
                outbox, unsaved, recipients, senders, links, sites.stores().clock());
        sites.listen(this);
        vertx.setPeriodic(1000, timer -> {
            if (!gathering.get()) {
                work();
            }
        });
        String heartbeatUrl = settings.heartbeatUrl();
        if (heartbeatUrl != null) {
            vertx.setPeriodic(500, 1000 * settings.heartbeatEveryS(), timer -> {
                if (healthy.getAsBoolean()) {
                    web.call(HttpMethod.GET, heartbeatUrl, Map.of(), "")
                            .onComplete(sent ->
                                    heartbeatProblem = sent.succeeded() ? null : "The heartbeat could not be sent.");
                }
            });
        }
        return Future.succeededFuture();
    }

    @Override
    public void alarm(String site, Alarm alarm) {
        wake();
    }

    /** Looks at the alarms and the outbox in a moment. May be called from any thread. */
    public void wake() {
        if (courier != null && gathering.compareAndSet(false, true)) {
            context.runOnContext(now -> vertx.setTimer(GATHER_MS, timer -> {
                gathering.set(false);
                work();
            }));
        }
    }

    /** What is not getting through, for one site. Blocks. */
    public List<String> failures(String site) {
        return Stream.concat(
                        Stream.ofNullable(heartbeatProblem),
                        Stream.concat(outbox.waiting().stream(), outbox.givenUp().stream())
                                .filter(item -> item.site().equals(site)
                                        && (item.error() != null
                                                || item.createdAt()
                                                        .plusSeconds(SLOW_S)
                                                        .isBefore(sites.stores()
                                                                .clock()
                                                                .instant())))
                                .map(item -> "A message to " + item.recipient() + " has not been delivered: "
                                        + requireNonNullElse(item.error(), "it has not been answered")
                                        + (item.dropped()
                                                ? ". It has been given up: tell them another way."
                                                : ". It will be tried again.")))
                .distinct()
                .toList();
    }

    private void work() {
        try {
            for (LiveSite site : sites.all()) {
                notifier.review(
                        site.lastState(),
                        site.site().limits(),
                        site.site().units(),
                        desk.views(site.id(), site.alarms()));
            }
        } catch (StoreException e) {
            LOG.warn("Notifications cannot be read, and will be tried again: {}", e.getMessage());
        }
        requireNonNull(courier).deliver();
    }
}
