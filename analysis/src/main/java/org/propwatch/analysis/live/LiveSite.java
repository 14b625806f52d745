package org.propwatch.analysis.live;

import static java.util.stream.Collectors.joining;

import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.IntSupplier;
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
import org.propwatch.analysis.structure.TooBigException;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.SiteChannels;
import org.propwatch.ingest.store.Delivery;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One site on the server. Safe to use from any thread, but most methods block: keep them off event loops. */
public final class LiveSite {

    private static final Logger LOG = LoggerFactory.getLogger(LiveSite.class);

    private final Stores stores;
    private final Herald herald;
    private final Watchdog watchdog;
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
        herald = new Herald(file.id(), alarms, listeners);
        watchdog = new Watchdog(
                this::site,
                (afresh, shown) -> {
                    if (afresh) {
                        loaded = loaded.withNewModels();
                    }
                    return new Watch(loaded.site(), loaded.chains(), stores, herald, background, stepped -> {
                        SiteState state = shown.apply(stepped);
                        listeners.forEach(listener -> listener.state(state));
                    });
                },
                herald,
                stores);
    }

    /** The site file, with every event that stands. Does not block. */
    public Site site() {
        return loaded.site();
    }

    /** Another file for this site, with the events that have been logged. */
    public Site withLog(Site file) {
        return file.withEvents(LoggedEvent.standing(LoggedEvent.all(file, stores.sites())));
    }

    SiteChannels channels() {
        return loaded.channels();
    }

    public String id() {
        return loaded.site().id();
    }

    public int version() {
        return loaded.version();
    }

    /** The site's own clock. */
    public Instant now() {
        return ask(Watch::now).orElseGet(() -> watchdog.state().at());
    }

    /** The state now. While the analysis is stalled, its answer says so. */
    public SiteState state() {
        return ask(Watch::state).filter(state -> failure() == null).orElseGet(watchdog::state);
    }

    /** A stalled watch is not waited for. */
    private <T> Optional<T> ask(Function<Watch, T> question) {
        return watchdog.threads().watch.ask(question, () -> failure() != null);
    }

    /** The same as of the last step, which may be a moment old. Does not block. */
    public SiteState lastState() {
        return watchdog.state();
    }

    public SiteState stateAt(Instant time) {
        return engine().stateAt(time, alarms());
    }

    /** A new engine on the stored readings, for one thread's use. */
    public Engine engine() {
        Loaded now = loaded;
        return ask(watch -> watch.engine(now.site(), now.chains())).orElseGet(() -> engine(now, stores));
    }

    static Engine engine(Loaded loaded, Stores stores) {
        return new Engine(
                loaded.site(),
                loaded.chains(),
                new StoredHistory(
                        stores.readings().of(loaded.site().id(), loaded.site().rehearsal())));
    }

    /** Every alarm, in the order recorded. Does not block. */
    public List<Alarm> alarms() {
        return herald.alarms();
    }

    /** Every event, withdrawn ones too, oldest first. Does not block. */
    public List<LoggedEvent> events() {
        return loaded.events();
    }

    /** How far recomputing has got, from 0 to 1; null when none is going on. Does not block. */
    public @Nullable Double recomputed() {
        return watchdog.threads().watch.recomputed();
    }

    /** Why the site cannot be worked out just now, or null. Does not block. */
    public @Nullable String failure() {
        return watchdog.stall();
    }

    /** Why a pour to come will be too big to watch, or null. */
    public @Nullable String tooBig() {
        try {
            loaded.chains().building().checkFits();
            return null;
        } catch (TooBigException e) {
            return "This site is too big for this server: " + e.getMessage() + ".";
        }
    }

    /** How long ago its last step finished. Does not block. */
    public Duration age() {
        return Duration.ofMillis(watchdog.ageMs());
    }

    void saveTrends() {
        ask(Watch::save);
    }

    public List<TrendPoint.Subject> trendSubjects() {
        saveTrends();
        return stores.trends().subjects(id());
    }

    public List<TrendPoint> trend(TrendPoint.Subject subject, long fromMs, long toMs, long intervalMs) {
        saveTrends();
        return stores.trends().points(id(), subject, fromMs, toMs, intervalMs);
    }

    /**
     * Logs an event, given with the fields it has in a site file. {@code at} defaults to now.
     *
     * @throws ReasonNeededException if it could erase load, silence a gauge or end an alarm, and has no {@code reason}
     */
    public synchronized LoggedEvent log(JsonObject fields, String who) {
        JsonObject given = fields.copy();
        given.getMap().values().removeIf(Objects::isNull);
        Event event = EventReader.read(
                given.put("at", given.getValue("at", now().toString())).encode(), loaded.file());
        EventOrder.objection(event, loaded.site().events()).ifPresent(objection -> {
            throw new BadInputException(objection);
        });
        String reason = String.valueOf(given.getValue("reason", "")).strip();
        Engine engine = engine();
        Optional<String> objection = event instanceof Event.OutOfService
                ? Optional.of("An instrument that is out of service raises no alarm, and its open ones will clear.")
                : ZeroCheck.objection(event, engine.site(), engine.timeline(), engine.gauges());
        List<Alarm> ended = blinding().by(event);
        Blinding.checkReason(ended, reason, objection.map(text -> text + " ").orElse("") + doubt());
        if (objection.isPresent() && reason.isEmpty()) {
            throw new ReasonNeededException(objection.get() + " To go ahead, give a reason.");
        }
        herald.end(ended, "logging " + inWords(event), who, reason, Collections.max(List.of(now(), event.at())));
        JsonObject stored = new JsonObject(new LinkedHashMap<>(event.fields()));
        String json = (reason.isEmpty() ? stored : stored.put("reason", reason)).encode();
        long id = stores.database().write(sql -> {
            long added = stores.sites().addEvent(id(), stores.clock().instant(), who, json);
            stores.logbook().add(id(), who, "event", added, json);
            return added;
        });
        reload(loaded.file(), loaded.version(), loaded.chains(), event.at().toEpochMilli());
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
        herald.end(
                blinding().by(site().withEvents(rest), loaded.chains()),
                "withdrawing " + inWords(logged.event()),
                who,
                reason,
                now());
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
        reload(
                loaded.file(),
                loaded.version(),
                loaded.chains(),
                logged.event().at().toEpochMilli() - 1);
        return find(logged.id()).orElseThrow();
    }

    /**
     * Moves to a new version of the site file.
     *
     * @param store stores the file, and gives its version
     * @throws ReasonNeededException if it would end an active alarm, and there is no reason
     */
    synchronized void replace(Site file, String who, String reason, IntSupplier store) {
        Loaded next = Loaded.of(file, 0, new Chains(file), stores.sites());
        List<Alarm> ended = blinding().by(next.site(), next.chains());
        Blinding.checkReason(ended, reason, doubt());
        herald.end(ended, "a change to the site file", who, reason, Blinding.inEffectAt(site(), next.site(), now()));
        reload(file, store.getAsInt(), next.chains(), 0);
    }

    private String doubt() {
        return failure() == null
                ? ""
                : "The site is stalled, so the change cannot be checked, and the worst is assumed. ";
    }

    private static String inWords(Event event) {
        return event.type().replace('_', ' ')
                + (event.fields().get("instruments") instanceof List<?> ids
                        ? " for " + ids.stream().map(Object::toString).collect(joining(", "))
                        : "");
    }

    private Blinding blinding() {
        return new Blinding(
                alarms(),
                loaded,
                () -> ask(watch -> watch.engine(loaded.site(), loaded.chains())).orElseThrow(),
                now().toEpochMilli());
    }

    private void reload(Site file, int version, Chains chains, long differsFromMs) {
        Loaded next = Loaded.of(file, version, chains, stores.sites());
        Map<String, String> renamed = Blinding.renamedFloors(loaded.file(), file);
        Runnable swap = () -> {
            synchronized (watchdog) {
                herald.tracker.rename(renamed);
                loaded = next;
            }
        };
        boolean taken = false;
        try {
            // The models, and the log up to now, are worked out here, so that live alarms do not wait for them.
            Engine ready = ask(watch -> watch.preparing(next.site(), chains, differsFromMs))
                    .orElseThrow();
            Instant readyAt = now();
            ready.stateAt(readyAt, List.of());
            Watch running = watchdog.threads().watch;
            taken = running.ask(
                            watch -> {
                                watch.use(ready, chains, differsFromMs, readyAt.toEpochMilli(), swap);
                                return watch.equals(watchdog.threads().watch);
                            },
                            () -> failure() != null)
                    .orElse(false);
            while (running.ask(Watch::isChangeUnseen, () -> failure() != null).orElse(false)) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
        } catch (RuntimeException | VirtualMachineError e) {
            LOG.debug("The next watch will meet this too, and show it", e);
        }
        // What happened on site has been stored, whether or not it can be worked out.
        if (!taken) {
            stores.sites().markRecomputing(id(), differsFromMs);
            synchronized (watchdog) {
                watchdog.threads().stop();
                swap.run();
                watchdog.restart(false);
            }
        }
    }

    SiteVerticle verticle() {
        return new SiteVerticle(this, watchdog);
    }

    /** Called on the reading store's thread. */
    void committed(long commitNumber, Delivery delivery) {
        Loaded now = loaded;
        WatchThreads threads = watchdog.threads();
        threads.watch.offer(
                commitNumber,
                delivery,
                reading -> now.channels().named().contains(reading.channel())
                        && (now.site().rehearsal() || !delivery.isAhead(reading)));
        threads.wake();
    }
}
