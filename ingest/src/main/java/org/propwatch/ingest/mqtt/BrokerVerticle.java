package org.propwatch.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.decode.Intake;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Subscribes to an existing broker for one site, and keeps trying for as long as it is away. Each site has a session of
 * its own, which goes with it if it is moved to another PropWatch. Deploy it as a worker.
 */
public final class BrokerVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerVerticle.class);
    private static final long CHECK_EVERY_MS = 500;
    private static final int MAX_WAITING_BYTES = 8 << 20;

    private final BrokerSettings settings;
    private final String site;
    private final Intake intake;
    private final StatusBoard status;
    /** Waiting on this holds up Paho's own thread, and so the broker, when the disk falls behind. */
    private final Semaphore room = new Semaphore(MAX_WAITING_BYTES);

    private @Nullable BrokerLink link;
    private AtomicBoolean writeFailed = new AtomicBoolean();
    private boolean version5;
    private volatile @Nullable String problem = "not connected to the broker yet";
    private boolean stopped;
    private long timer = -1;

    /** @param status its site's entry is published, retained */
    public BrokerVerticle(BrokerSettings settings, String site, Intake intake, StatusBoard status) {
        this.settings = settings;
        this.site = site;
        this.intake = intake;
        this.status = status;
        version5 = settings.version() != 3;
    }

    /** Why readings cannot come from the broker just now, or null if they can. */
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public Future<?> start() {
        status.listen(changed -> {
            if (changed.equals(site)) {
                context.runOnContext(now -> publishStatus());
            }
        });
        check();
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        // Disconnecting takes long enough for the next check to fall due, and it would find its pool closed.
        vertx.cancelTimer(timer);
        disconnect();
        return Future.succeededFuture();
    }

    private void check() {
        if (stopped) {
            return;
        }
        // A broker resends what was not acknowledged only to a new connection.
        if (link == null || !link.isConnected() || writeFailed.get()) {
            try {
                subscribe(connect());
                LOG.info("Site {} is subscribed to {}", site, settings);
                problem = null;
                publishStatus();
            } catch (IOException e) {
                String reason = "cannot use the broker at " + settings + ": " + e.getMessage();
                if (!reason.equals(problem)) {
                    LOG.warn("Site {} {}. It will keep trying", site, reason);
                }
                problem = reason;
                disconnect();
            }
        }
        timer = vertx.setTimer(CHECK_EVERY_MS, due -> check());
    }

    private BrokerLink connect() throws IOException {
        try {
            return connect(version5);
        } catch (IOException first) {
            if (settings.version() != 0) {
                throw first;
            }
            try {
                BrokerLink other = connect(!version5);
                version5 = !version5;
                return other;
            } catch (IOException second) {
                throw first;
            }
        }
    }

    private BrokerLink connect(boolean newer) throws IOException {
        disconnect();
        AtomicBoolean failed = new AtomicBoolean();
        writeFailed = failed;
        String clientId = settings.clientId() + "-" + site;
        BrokerLink fresh = newer ? new Mqtt5Link(settings, clientId) : new Mqtt3Link(settings, clientId);
        link = fresh;
        fresh.connect(
                (topic, payload, retained, acknowledge) -> receive(topic, payload, retained, acknowledge, failed));
        return fresh;
    }

    /** A network server's broker allows only its own topics, so one refusal is no reason to drop the rest. */
    private void subscribe(BrokerLink fresh) throws IOException {
        List<String> filters = new ArrayList<>(List.of("propwatch/" + site + "/#"));
        settings.topics().entrySet().stream()
                .filter(topic -> topic.getValue().equals(site))
                .forEach(topic -> filters.add(topic.getKey()));
        List<String> refused = new ArrayList<>();
        for (String filter : filters) {
            if (!fresh.subscribe(filter)) {
                refused.add(filter);
            }
        }
        if (refused.size() == filters.size() || refused.stream().anyMatch(settings.topics()::containsKey)) {
            throw new IOException("it refused the subscription to " + String.join(" and ", refused));
        }
    }

    private void receive(String topic, byte[] payload, boolean retained, Runnable acknowledge, AtomicBoolean failed) {
        // A wide filter also brings other sites' readings, and PropWatch's own status.
        if (!site.equals(requireNonNullElse(Intake.siteNamedBy(topic), site))
                || topic.startsWith(StatusBoard.topic(""))) {
            acknowledge.run();
            return;
        }
        int bytes = (int) Math.min(MAX_WAITING_BYTES, 400 + 6L * payload.length);
        room.acquireUninterruptibly(bytes);
        var unused = intake.accept(site, topic, payload, retained).whenComplete((delivery, failure) -> {
            room.release(bytes);
            if (failure != null) {
                failed.set(true);
            } else if (!failed.get()) {
                acknowledge.run();
            }
        });
    }

    private void publishStatus() {
        String json = status.get(site);
        try {
            if (link != null && json != null) {
                link.publish(StatusBoard.topic(site), json.getBytes(UTF_8));
            }
        } catch (IOException e) {
            LOG.debug("The status will be published on reconnecting", e);
        }
    }

    private void disconnect() {
        if (link != null) {
            link.close();
        }
        link = null;
    }
}
