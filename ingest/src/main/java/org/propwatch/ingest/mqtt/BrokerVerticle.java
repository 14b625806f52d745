package org.propwatch.ingest.mqtt;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.paho.mqttv5.common.util.MqttTopicValidator;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.decode.Intake;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Subscribes to an existing broker, and keeps trying for as long as it is away. Deploy it as a worker. */
public final class BrokerVerticle extends VerticleBase {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerVerticle.class);
    private static final long CHECK_EVERY_MS = 1000;
    private static final int MAX_WAITING_BYTES = 32 << 20;

    private final BrokerSettings settings;
    private final Intake intake;
    private final Supplier<Set<String>> sites;
    /** Waiting on this holds up Paho's own thread, and so the broker, when the disk falls behind. */
    private final Semaphore room = new Semaphore(MAX_WAITING_BYTES);

    private final Set<String> subscribed = new HashSet<>();
    private @Nullable BrokerLink link;
    private AtomicBoolean writeFailed = new AtomicBoolean();
    private volatile @Nullable String problem = "not connected yet";
    private boolean stopped;

    /** @param sites the sites served here, whose own topics are subscribed to */
    public BrokerVerticle(BrokerSettings settings, Intake intake, Supplier<Set<String>> sites) {
        this.settings = settings;
        this.intake = intake;
        this.sites = sites;
    }

    /** Why readings cannot come from the broker just now, or null if they can. */
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public Future<?> start() {
        check();
        return Future.succeededFuture();
    }

    @Override
    public Future<?> stop() {
        stopped = true;
        disconnect();
        return Future.succeededFuture();
    }

    private void check() {
        if (stopped) {
            return;
        }
        try {
            // A broker resends what was not acknowledged only to a new connection.
            if (link == null || !link.isConnected() || writeFailed.get()) {
                disconnect();
                link = connect();
            }
            List<String> filters = new ArrayList<>(settings.topics().keySet());
            sites.get().forEach(site -> filters.add("propwatch/" + site + "/#"));
            for (String filter : filters) {
                if (subscribed.add(filter)) {
                    link.subscribe(filter);
                }
            }
            if (problem != null) {
                LOG.info("Subscribed to {}", settings);
            }
            problem = null;
        } catch (IOException e) {
            String reason = "cannot use the broker at " + settings + ": "
                    + (e.getCause() != null ? e.getCause() : e).getMessage();
            if (!reason.equals(problem)) {
                LOG.warn("Will keep trying: {}", reason);
            }
            problem = reason;
            disconnect();
        }
        vertx.setTimer(CHECK_EVERY_MS, timer -> check());
    }

    private BrokerLink connect() throws IOException {
        AtomicBoolean failed = new AtomicBoolean();
        writeFailed = failed;
        BrokerLink fresh = new Mqtt5Link(settings);
        link = fresh;
        fresh.connect(
                (topic, payload, retained, acknowledge) -> receive(topic, payload, retained, acknowledge, failed));
        return fresh;
    }

    private void receive(String topic, byte[] payload, boolean retained, Runnable acknowledge, AtomicBoolean failed) {
        String site = siteOf(topic);
        if (site == null) {
            // Left over from a subscription that this session no longer wants.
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

    private @Nullable String siteOf(String topic) {
        String named = Intake.siteNamedBy(topic);
        if (named != null && intake.serves(named)) {
            return named;
        }
        return settings.topics().entrySet().stream()
                .filter(filter ->
                        MqttTopicValidator.isMatched(filter.getKey().replaceFirst("^\\$share/[^/]+/", ""), topic))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private void disconnect() {
        if (link != null) {
            link.close();
        }
        link = null;
        subscribed.clear();
    }
}
