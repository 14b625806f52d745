package org.propwatch.analysis.live;

import static java.util.stream.Collectors.joining;

import io.vertx.core.Deployable;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.alarm.AlarmTracker;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.live.loop.AlarmAnnouncer;
import org.propwatch.analysis.live.loop.SiteStorage;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.TooBigException;
import org.propwatch.analysis.timeline.FirstDifference;
import org.propwatch.ingest.decode.SiteDirectory;
import org.propwatch.ingest.mapping.Mapping;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.SiteChannels;
import org.propwatch.ingest.store.Delivery;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sites that this server watches. */
public final class Sites implements SiteDirectory, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Sites.class);
    private static final int WORKERS = 16;

    private final Vertx vertx;
    private final Stores stores;
    private final AlarmStore alarms;
    private final ConcurrentSkipListMap<String, LiveSite> sites = new ConcurrentSkipListMap<>();
    private final List<SiteListener> listeners = new CopyOnWriteArrayList<>();
    private final ExecutorService background = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "recompute");
        thread.setDaemon(true);
        return thread;
    });

    public Sites(Vertx vertx, Stores stores) {
        this.vertx = vertx;
        this.stores = stores;
        alarms = new AlarmStore(stores.database(), stores.logbook());
        stores.readings().listen(this::committed);
    }

    /** Each site is given its part of a commit at once, so that it cannot count the commit as handled after seeing some of it. */
    private void committed(long commit, List<Delivery> deliveries) {
        Map<String, List<Delivery>> bySite = new HashMap<>();
        for (Delivery delivery : deliveries) {
            bySite.computeIfAbsent(delivery.site(), site -> new ArrayList<>()).add(delivery);
        }
        bySite.forEach((id, own) -> find(id).ifPresent(site -> site.running.committed(commit, own)));
    }

    /** Starts every stored site that is not running yet, at its latest version. Blocks. */
    public synchronized void start() {
        for (String id : stores.sites().ids()) {
            if (!sites.containsKey(id)) {
                int version = stores.sites().versions(id).get(0).version();
                start(stored(id, version), version);
            }
        }
    }

    private Site stored(String id, int version) {
        return SiteFile.parse(stores.sites().yaml(id, version).orElseThrow(), "version " + version + " of site " + id);
    }

    /** Stores a site file as a new version, but only if it has changed since it was last loaded. Call before {@link #start}. */
    public synchronized void load(String yaml, String fileName) {
        Site file = SiteFile.parse(yaml, fileName);
        checkIsHere(file.id());
        Optional<String> last = stores.sites().versions(file.id()).stream()
                .filter(SiteStore.Version::fromFile)
                .findFirst()
                .flatMap(version -> stores.sites().yaml(file.id(), version.version()));
        if (!last.equals(Optional.of(yaml))) {
            try {
                check(file, fileName, true);
            } catch (TooBigException e) {
                LOG.error("Site {} is too big to be worked out: {}", file.id(), e.getMessage());
            }
            long differsFromMs = FirstDifference.NONE;
            List<SiteStore.Version> versions = stores.sites().versions(file.id());
            if (!versions.isEmpty()) {
                Site old = LoggedEvent.withLog(stored(file.id(), versions.get(0).version()), stores.sites());
                Site next = LoggedEvent.withLog(file, stores.sites());
                carryAlarms(old, next, fileName);
                differsFromMs = FirstDifference.between(old, next);
            }
            store(file, yaml, Logbook.SYSTEM, "", true, differsFromMs);
        }
    }

    /** Nobody can be asked for a reason at the start, so the file's name stands for one. */
    private void carryAlarms(Site old, Site file, String fileName) {
        SiteStorage storage = new StoredSite(file.id(), stores, alarms);
        AlarmAnnouncer announcer = new AlarmAnnouncer(file.id(), storage, alarm -> {});
        Chains chains = new Chains(old);
        Instant now = stores.clock().instant();
        announcer.end(
                new AlarmsAtStake(
                                announcer.alarms(), old, chains, () -> storage.engine(old, chains), now.toEpochMilli())
                        .by(file, new Chains(file)),
                "a change to the site file",
                Logbook.SYSTEM,
                fileName + " had changed at a restart",
                AlarmsAtStake.inEffectAt(old, file, now));
        announcer.rename(AlarmsAtStake.renamedFloors(old, file));
        announcer.announce();
    }

    /** Stores a new site, or a new version of one, and runs it. Blocks. */
    public LiveSite save(Site file, String yaml, String who) {
        return save(file, yaml, who, "");
    }

    /** @throws ReasonNeededException if the change would end an active alarm, and the reason is empty */
    public synchronized LiveSite save(Site file, String yaml, String who, String reason) {
        checkIsHere(file.id());
        LiveSite running = sites.get(file.id());
        // A site that is too big already can still be edited.
        check(
                file,
                "the site file",
                running == null || new Building(file).mostBytes() > new Building(running.site()).mostBytes());
        if (running == null) {
            return start(file, store(file, yaml, who, reason, false, FirstDifference.NONE));
        }
        running.replace(file, who, reason, fromMs -> store(file, yaml, who, reason, false, fromMs));
        return running;
    }

    private void checkIsHere(String id) {
        if (stores.sites().hasMovedAway(id)) {
            throw new BadInputException(
                    "site " + id + " has been moved to another data folder. Leave it out here, or move it back");
        }
    }

    private void check(Site file, String name, boolean mustFit) {
        try {
            LoggedEvent.all(file, stores.sites());
            Building building = new Building(file);
            if (mustFit) {
                building.checkFits();
            }
            building.checkStable();
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    private int store(Site file, String yaml, String who, String reason, boolean fromFile, long differsFromMs) {
        Optional<String> before = stores.sites().versions(file.id()).stream()
                .findFirst()
                .flatMap(last -> stores.sites().yaml(file.id(), last.version()));
        return stores.database().write(sql -> {
            int version = stores.sites().addVersion(file.id(), stores.clock().instant(), who, fromFile, yaml);
            stores.logbook()
                    .add(
                            file.id(),
                            who,
                            "site_file",
                            version,
                            "Version " + version + (fromFile ? " loaded from a file" : " saved")
                                    + (reason.isBlank() ? "" : ", because: " + reason.strip())
                                    + before.map(old -> ". " + changedLines(old, yaml))
                                            .orElse(""));
            if (differsFromMs != FirstDifference.NONE) {
                stores.sites().markRecomputing(file.id(), differsFromMs);
            }
            return version;
        });
    }

    /** The lines that went and came, so that a changed limit can be read in the record itself. */
    private static String changedLines(String before, String after) {
        BiFunction<String, String, String> onlyIn = (one, other) -> {
            Map<String, Long> left =
                    new HashMap<>(other.lines().collect(Collectors.groupingBy(String::strip, Collectors.counting())));
            List<String> lines = one.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && left.merge(line, -1L, Long::sum) < 0)
                    .toList();
            return lines.isEmpty()
                    ? "nothing"
                    : lines.stream().limit(20).collect(joining(" | "))
                            + (lines.size() > 20 ? " | and " + (lines.size() - 20) + " more lines" : "");
        };
        return "Removed: " + onlyIn.apply(before, after) + ". Added: " + onlyIn.apply(after, before);
    }

    private LiveSite start(Site file, int version) {
        LiveSite site = new LiveSite(file, version, stores, alarms, background, listeners);
        sites.put(file.id(), site);
        DeploymentOptions options = new DeploymentOptions()
                .setThreadingModel(ThreadingModel.WORKER)
                .setWorkerPoolName("sites")
                .setWorkerPoolSize(WORKERS);
        deploy(vertx, site.running.verticle(), options).join();
        listeners.forEach(listener -> listener.started(file.id()));
        return site;
    }

    /** Deploys from a thread of no context, so that the verticle belongs to the server and not to the request that caused it. */
    public static CompletableFuture<String> deploy(Vertx vertx, Deployable verticle, DeploymentOptions options) {
        return CompletableFuture.supplyAsync(
                        () -> vertx.deployVerticle(verticle, options).toCompletionStage(),
                        job -> new Thread(job).start())
                .thenCompose(deployed -> deployed);
    }

    public void listen(SiteListener listener) {
        listeners.add(listener);
    }

    public Optional<LiveSite> find(String id) {
        return Optional.ofNullable(sites.get(id));
    }

    /** In order of id. */
    public Collection<LiveSite> all() {
        return Collections.unmodifiableCollection(sites.values());
    }

    public Set<String> ids() {
        return Collections.unmodifiableSet(sites.keySet());
    }

    List<Alarm> storedAlarms(String site) {
        return alarms.load(site).stream().map(AlarmTracker.Tracked::alarm).toList();
    }

    public Stores stores() {
        return stores;
    }

    @Override
    public Optional<ZoneId> zoneOf(String site) {
        return find(site).map(live -> live.site().timezone());
    }

    @Override
    public SiteChannels channelsOf(String site) {
        return find(site).map(LiveSite::channels).orElse(SiteChannels.NONE);
    }

    @Override
    public List<Mapping> mappingsOf(String site) {
        return find(site).map(live -> live.site().mappings()).orElse(List.of());
    }

    /** Waits for recomputing to stop. Close Vert.x first, which cancels it. */
    @Override
    public void close() {
        background.shutdown();
        try {
            var unused = background.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
