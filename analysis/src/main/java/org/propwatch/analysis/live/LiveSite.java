package org.propwatch.analysis.live;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.gauge.ZeroCheck;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.EventOrder;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.EventReader;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Delivery;

/** One site on the server. Safe to use from any thread, but most methods block: keep them off event loops. */
public final class LiveSite {
    /** @param site the file with every event that stands, whatever its source */
    private record Loaded(
            Site file, int version, Chains chains, List<LoggedEvent> events, Site site, Set<String> channels) {
        static Loaded of(Site file, int version, Chains chains, SiteStore store) {
            List<LoggedEvent> events = LoggedEvent.all(file, store);
            return new Loaded(
                    file, version, chains, events, file.withEvents(LoggedEvent.standing(events)), file.channels());
        }
    }

    private final Stores stores;
    private final Watch watch;
    private final SiteVerticle verticle;
    private volatile Loaded loaded;

    LiveSite(
            Site file,
            int version,
            Stores stores,
            AlarmStore alarms,
            Executor background,
            List<SiteListener> listeners) {
        this.stores = stores;
        loaded = Loaded.of(file, version, new Chains(file), stores.sites());
        watch = new Watch(loaded.site, loaded.chains, stores, alarms, background, listeners);
        verticle = new SiteVerticle(watch);
    }

    /** The site file, with every event that stands. Does not block. */
    public Site site() {
        return loaded.site;
    }

    public String id() {
        return loaded.site.id();
    }

    public int version() {
        return loaded.version;
    }

    /** The site's own clock. */
    public Instant now() {
        return watch.now();
    }

    public SiteState state() {
        return watch.state();
    }

    /** The last state that listeners were given, which may be a moment old. Does not block. */
    public @Nullable SiteState lastState() {
        return watch.lastState();
    }

    public SiteState stateAt(Instant time) {
        return engine().stateAt(time, alarms());
    }

    /** A new engine on the stored readings, for one thread's use. */
    public Engine engine() {
        Loaded now = loaded;
        return watch.engine(now.site, now.chains);
    }

    /** Every alarm, in the order recorded. Does not block. */
    public List<Alarm> alarms() {
        return watch.alarms();
    }

    /** Every event, withdrawn ones too, oldest first. Does not block. */
    public List<LoggedEvent> events() {
        return loaded.events;
    }

    /** How far recomputing has got, from 0 to 1; null when none is going on. Does not block. */
    public @Nullable Double recomputed() {
        return watch.recomputed();
    }

    /** Why the site cannot be worked out just now, or null. Does not block. */
    public @Nullable String failure() {
        return watch.failure();
    }

    public List<TrendPoint.Subject> trendSubjects() {
        watch.save();
        return stores.trends().subjects(id());
    }

    public List<TrendPoint> trend(TrendPoint.Subject subject, long fromMs, long toMs, long intervalMs) {
        watch.save();
        return stores.trends().points(id(), subject, fromMs, toMs, intervalMs);
    }

    /**
     * Logs an event, given with the fields it has in a site file. {@code at} defaults to now.
     *
     * @throws ReasonNeededException if it could erase load or silence a gauge, and has no {@code reason}
     */
    public synchronized LoggedEvent log(JsonObject fields, String who) {
        JsonObject given = fields.copy();
        given.getMap().values().removeIf(Objects::isNull);
        Event event = EventReader.read(
                given.put("at", given.getValue("at", now().toString())).encode(), loaded.file);
        EventOrder.objection(event, loaded.site.events()).ifPresent(objection -> {
            throw new BadInputException(objection);
        });
        String reason = String.valueOf(given.getValue("reason", "")).strip();
        Engine engine = engine();
        Optional<String> objection = event instanceof Event.OutOfService
                ? Optional.of("An instrument that is out of service raises no alarm, and its open ones will clear.")
                : ZeroCheck.objection(event, engine.site(), engine.timeline(), engine.gauges());
        if (objection.isPresent() && reason.isEmpty()) {
            throw new ReasonNeededException(objection.get() + " To go ahead, give a reason.");
        }
        JsonObject stored = new JsonObject(new LinkedHashMap<>(event.fields()));
        String json = (reason.isEmpty() ? stored : stored.put("reason", reason)).encode();
        long id = stores.database().write(sql -> {
            long added = stores.sites().addEvent(id(), stores.clock().instant(), who, json);
            stores.logbook().add(id(), who, "event", added, json);
            return added;
        });
        reload(loaded.file, loaded.version, loaded.chains, event.at().toEpochMilli());
        return find(String.valueOf(id)).orElseThrow();
    }

    public Optional<LoggedEvent> find(String eventId) {
        return events().stream().filter(logged -> logged.id().equals(eventId)).findFirst();
    }

    /** Takes an event back. It stays on record, and history is worked out again without it. */
    public synchronized LoggedEvent withdraw(LoggedEvent logged, String reason, String who) {
        if (reason.isBlank()) {
            throw new ReasonNeededException("An event is withdrawn only with a reason.");
        }
        if (find(logged.id()).orElseThrow().withdrawn() != null) {
            throw new BadInputException("event " + logged.id() + " has already been withdrawn");
        }
        List<Event> rest = LoggedEvent.standing(events().stream()
                .filter(other -> !other.id().equals(logged.id()))
                .toList());
        rest.stream()
                .filter(other -> EventOrder.objection(other, rest).isPresent())
                .findFirst()
                .ifPresent(other -> {
                    throw new BadInputException("the " + other.type() + " of " + site().localTime(other.at())
                            + " depends on this event. Withdraw that first");
                });
        stores.database().change(sql -> {
            stores.sites()
                    .withdraw(
                            id(),
                            logged.id(),
                            new LoggedEvent.Withdrawal(stores.clock().instant(), who, reason));
            stores.logbook()
                    .add(
                            id(),
                            who,
                            "event_withdrawn",
                            logged.id(),
                            new JsonObject(logged.event().fields()).encode() + ": " + reason);
        });
        reload(loaded.file, loaded.version, loaded.chains, logged.event().at().toEpochMilli() - 1);
        return find(logged.id()).orElseThrow();
    }

    /** Moves to a new version of the site file. Its model is made first, so that live alarms do not wait for it. */
    synchronized void replace(Site file, int version) {
        Chains chains = new Chains(file);
        watch.engine(Loaded.of(file, version, chains, stores.sites()).site, chains)
                .chainsAt(now().toEpochMilli());
        reload(file, version, chains, 0);
    }

    private void reload(Site file, int version, Chains chains, long differsFromMs) {
        loaded = Loaded.of(file, version, chains, stores.sites());
        watch.use(loaded.site, chains, differsFromMs);
    }

    SiteVerticle verticle() {
        return verticle;
    }

    /** Called on the reading store's thread. */
    void committed(long commitNumber, Delivery delivery) {
        Loaded now = loaded;
        watch.offer(
                commitNumber,
                delivery,
                reading -> now.channels.contains(reading.channel())
                        && (now.site.rehearsal() || !delivery.isAhead(reading)));
        verticle.wake();
    }
}
