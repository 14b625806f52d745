package org.propwatch.deploy.server;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.net.KeyCertOptions;
import java.net.BindException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.live.ArchiveFeeds;
import org.propwatch.analysis.live.LiveSite;
import org.propwatch.analysis.live.Logbook;
import org.propwatch.analysis.live.SiteListener;
import org.propwatch.analysis.live.SiteStore;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.live.Stores;
import org.propwatch.analysis.live.Trends;
import org.propwatch.dashboard.api.Dashboard;
import org.propwatch.dashboard.http.HttpVerticle;
import org.propwatch.dashboard.notify.Beacon;
import org.propwatch.dashboard.notify.NotifySettings;
import org.propwatch.ingest.archive.Archiver;
import org.propwatch.ingest.archive.Influx;
import org.propwatch.ingest.decode.Intake;
import org.propwatch.ingest.mqtt.BrokerSettings;
import org.propwatch.ingest.mqtt.BrokerVerticle;
import org.propwatch.ingest.mqtt.EndpointVerticle;
import org.propwatch.ingest.mqtt.StatusBoard;
import org.propwatch.ingest.mqtt.Subscriptions;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.ArchiveQueue;
import org.propwatch.ingest.store.Database;
import org.propwatch.ingest.store.ReadingStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running PropWatch. A reading goes from an MQTT verticle through the intake to the store, then to its site, then to people. */
public final class Server implements AutoCloseable {
    /**
     * @param siteFiles the text of each, by the name to use in messages
     * @param mqtt null for no built-in endpoint
     * @param open whether everyone is let in with no login
     */
    public record Options(
            Path data,
            Map<String, String> siteFiles,
            Address http,
            @Nullable Address mqtt,
            @Nullable String broker,
            @Nullable String influx,
            String influxDatabase,
            Config config,
            boolean open,
            Clock clock) {}

    private static final Logger LOG = LoggerFactory.getLogger(Server.class);

    private final Options options;
    /** In the order to close them. */
    private final Deque<AutoCloseable> parts;

    private final Vertx vertx;
    private final Vitals vitals;
    private final Sites sites;
    private final Intake intake;
    private final Dashboard dashboard;
    private final StatusBoard status = new StatusBoard();
    private final String httpUrl;

    /** Starts it, and returns when it is ready. */
    public static Server start(Options options) {
        Deque<AutoCloseable> parts = new ArrayDeque<>();
        try {
            return new Server(options, parts);
        } catch (RuntimeException e) {
            close(parts);
            throw e instanceof CompletionException && e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private Server(Options options, Deque<AutoCloseable> parts) {
        this.options = options;
        this.parts = parts;
        Config config = options.config;
        NotifySettings notifications = config.notifications();
        KeyCertOptions certificate = config.certificate();
        DataFolder folder = closing(new DataFolder(options.data));
        Database records = folder.records();
        Database raw = folder.readings();
        ReadingStore readings = closing(new ReadingStore(raw));
        Influx influx = options.influx == null ? null : config.influx(options.influx, options.influxDatabase);
        if (influx != null) {
            readings.archiveQueue().follow(influx);
        }
        vitals = new Vitals(folder, readings, config.lowDiskBytes(), config.trustedProxies());
        Stores stores = new Stores(
                records,
                readings,
                new SiteStore(records),
                new Logbook(records, options.clock),
                new Trends(folder.trends(), influx != null),
                options.clock,
                vitals::storageProblem);

        vertx = Vertx.vertx(new VertxOptions()
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        sites = closing(new Sites(vertx, stores));
        parts.push(() -> join(vertx.close()));
        vitals.sites = sites;
        intake = new Intake(readings, sites, options.clock);
        dashboard = new Dashboard(sites, intake, notifications, vitals, options.open, folder.scratch());
        Beacon beacon = new Beacon(sites, dashboard.desk(), status::set);
        long refreshing = vertx.setPeriodic(
                1000,
                timer -> vertx.executeBlocking(() -> {
                    for (LiveSite site : sites.all()) {
                        beacon.refresh(site.id());
                        dashboard.showStall(site);
                    }
                    return true;
                }));
        parts.push(() -> vertx.cancelTimer(refreshing));
        vitals.gauge(
                "notifications_waiting",
                "Messages not yet delivered.",
                () -> dashboard.outbox().waiting().size());

        options.siteFiles.forEach((name, yaml) -> sites.load(yaml, name));
        sites.start();
        join(vertx.deployVerticle(dashboard.notifications(), worker("notifications", 2)));
        if (influx != null) {
            archive(influx, readings.archiveQueue());
        }
        if (options.broker != null) {
            subscribe(config.broker(options.broker), new Subscriptions(raw));
        }
        if (options.mqtt != null) {
            EndpointVerticle endpoint = new EndpointVerticle(
                    options.mqtt.host(),
                    options.mqtt.port(),
                    certificate,
                    intake,
                    dashboard.tokens()::siteOfDevice,
                    status);
            listen(endpoint, options.mqtt, "--mqtt");
            vitals.mqttUrl =
                    (certificate == null ? "mqtt://" : "mqtts://") + new Address(options.mqtt.host(), endpoint.port());
        }
        HttpVerticle http = new HttpVerticle(
                options.http.host(),
                options.http.port(),
                certificate,
                dashboard.routes(),
                dashboard.gate(),
                folder.scratch());
        listen(http, options.http, "--http");
        httpUrl = (certificate == null ? "http://" : "https://")
                + new Address(options.http.host().equals("0.0.0.0") ? "localhost" : options.http.host(), http.port());
    }

    private void archive(Influx influx, ArchiveQueue queue) {
        ArchiveFeeds feeds = new ArchiveFeeds(sites);
        Duration kept = options.config.keepLocal();
        Archiver archiver = closing(new Archiver(
                influx, queue, feeds.feeds(), () -> Optional.ofNullable(kept).ifPresent(feeds::expire)));
        vitals.warnings.add(archiver::problem);
        vitals.gauge("archive_waiting_readings", "Roughly how many readings InfluxDB has yet to take.", queue::waiting);
    }

    private void subscribe(BrokerSettings broker, Subscriptions subscriptions) {
        broker.topics().forEach((filter, site) -> {
            if (sites.find(site).isEmpty()) {
                LOG.warn(
                        "Topic filter {} is for site {}, which is not here. It will be subscribed to when the site is made",
                        filter,
                        site);
            }
        });
        StatusBoard published = options.config.publishesStatus() ? status : StatusBoard.unpublished();
        SiteListener subscriber = new SiteListener() {
            @Override
            public void started(String site) {
                BrokerVerticle verticle = new BrokerVerticle(broker, site, intake, published, subscriptions);
                vitals.problems.add(verticle::problem);
                // A broker that is away must not hold up the start; /readyz tells when the subscription is made.
                var unused = Sites.deploy(vertx, verticle, worker("brokers", 32));
            }
        };
        sites.ids().forEach(subscriber::started);
        sites.listen(subscriber);
    }

    private void listen(Deployable verticle, Address address, String flag) {
        try {
            join(vertx.deployVerticle(verticle));
        } catch (CompletionException e) {
            throw new BadInputException("cannot listen on " + address + ": "
                    + requireNonNull(e.getCause()).getMessage()
                    + (e.getCause() instanceof BindException
                            ? ". Stop what is using it, or choose another address with " + flag
                            : ""));
        }
    }

    private static DeploymentOptions worker(String pool, int threads) {
        return new DeploymentOptions()
                .setThreadingModel(ThreadingModel.WORKER)
                .setWorkerPoolName(pool)
                .setWorkerPoolSize(threads);
    }

    private static void join(Future<?> future) {
        future.toCompletionStage().toCompletableFuture().join();
    }

    private <T extends AutoCloseable> T closing(T part) {
        parts.push(part);
        return part;
    }

    public String httpUrl() {
        return httpUrl;
    }

    /** Null if there is no built-in endpoint. */
    public @Nullable String mqttUrl() {
        return vitals.mqttUrl;
    }

    public Dashboard dashboard() {
        return dashboard;
    }

    public Sites sites() {
        return sites;
    }

    public static String version() {
        return requireNonNullElse(Server.class.getPackage().getImplementationVersion(), "development");
    }

    /** Stops listening, stores what has been taken in, and lets go of the data folder. */
    @Override
    public synchronized void close() {
        close(parts);
    }

    private static void close(Deque<AutoCloseable> parts) {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("A part of the server did not stop cleanly", e);
            }
        }
    }
}
