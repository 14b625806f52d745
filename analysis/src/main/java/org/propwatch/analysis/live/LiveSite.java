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
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.estimate.Chains;
import org.propwatch.analysis.gauge.ZeroCheck;
import org.propwatch.analysis.live.loop.AlarmAnnouncer;
import org.propwatch.analysis.live.loop.RunningSite;
import org.propwatch.analysis.live.loop.SiteStorage;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.EventOrder;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.EventReader;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.structure.TooBigException;
import org.propwatch.analysis.timeline.FirstDifference;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.SiteChannels;

/** One site on the server. Safe to use from any thread, but most methods block: keep them off event loops. */
public final class LiveSite {

    private final Stores stores;
    private final AlarmAnnouncer announcer;
    final RunningSite running;
    private volatile SiteVersion current;

    LiveSite(
            Site file,
            int version,
            Stores stores,
            AlarmStore alarms,
            Executor background,
            List<SiteListener> listeners) {
        this.stores = stores;
        current = SiteVersion.of(file, version, stores.sites());
        SiteStorage storage = new StoredSite(file.id(), stores, alarms);
        announcer = new AlarmAnnouncer(
                file.id(), storage, alarm -> listeners.forEach(listener -> listener.alarm(file.id(), alarm)));
        running = new RunningSite(
                current.site(),
                storage,
                announcer,
                background,
                state -> listeners.forEach(listener -> listener.state(state)));
    }

    /** The site file, with every event that stands. Does not block. */
    public Site site() {
        return current.site();
    }

    /** Another file for this site, with the events that have been logged. */
    public Site withLog(Site file) {
        return LoggedEvent.withLog(file, stores.sites());
    }

    SiteChannels channels() {
        return current.channels();
    }

    public String id() {
        return current.site().id();
    }

    public int version() {
        return current.version();
    }

    /** The site's own clock. */
    public Instant now() {
        return running.now();
    }

    /** The state now. While the analysis is stalled, its answer says so. */
    public SiteState state() {
        return running.state();
    }

    /** The same as of the last step, which may be a moment old. Does not block. */
    public SiteState lastState() {
        return running.lastState();
    }

    public SiteState stateAt(Instant time) {
        return engine().stateAt(time, alarms());
    }

    /** A new engine on the stored readings, for one thread's use. */
    public Engine engine() {
        return running.engine();
    }

    /** Every alarm, in the order recorded. Does not block. */
    public List<Alarm> alarms() {
        return announcer.alarms();
    }

    /** Every event, withdrawn ones too, oldest first. Does not block. */
    public List<LoggedEvent> events() {
        return current.events();
    }

    /** How far recomputing has got, from 0 to 1; null when none is going on. Does not block. */
    public @Nullable Double recomputed() {
        return running.recomputed();
    }

    /** Why the site cannot be worked out just now, or null. Does not block. */
    public @Nullable String failure() {
        return running.stall();
    }

    /** Why a pour to come will be too big to watch, or null. */
    public @Nullable String tooBig() {
        try {
            running.chains().building().checkFits();
            return null;
        } catch (TooBigException e) {
            return "This site is too big for this server: " + e.getMessage() + ".";
        }
    }

    /** How long ago its last step finished. Does not block. */
    public Duration age() {
        return Duration.ofMillis(running.ageMs());
    }

    public List<TrendPoint.Subject> trendSubjects() {
        running.saveCharts();
        return stores.trends().subjects(id());
    }

    public List<TrendPoint> trend(TrendPoint.Subject subject, long fromMs, long toMs, long intervalMs) {
        running.saveCharts();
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
                given.put("at", given.getValue("at", now().toString())).encode(), current.file());
        EventOrder.objection(event, current.site().events()).ifPresent(objection -> {
            throw new BadInputException(objection);
        });
        String reason = String.valueOf(given.getValue("reason", "")).strip();
        Engine engine = engine();
        Optional<String> objection = event instanceof Event.OutOfService
                ? Optional.of("An instrument that is out of service raises no alarm, and its open ones will clear.")
                : ZeroCheck.objection(event, engine.site(), engine.timeline(), engine.gauges());
        List<Alarm> ended = atStake().by(event);
        AlarmsAtStake.checkReason(
                ended, reason, objection.map(text -> text + " ").orElse("") + doubt());
        if (objection.isPresent() && reason.isEmpty()) {
            throw new ReasonNeededException(objection.get() + " To go ahead, give a reason.");
        }
        announcer.end(ended, "logging " + inWords(event), who, reason, Collections.max(List.of(now(), event.at())));
        JsonObject stored = new JsonObject(new LinkedHashMap<>(event.fields()));
        String json = (reason.isEmpty() ? stored : stored.put("reason", reason)).encode();
        long id = stores.database().write(sql -> {
            long added = stores.sites().addEvent(id(), stores.clock().instant(), who, json);
            stores.logbook().add(id(), who, "event", added, json);
            return added;
        });
        reload(current.file(), current.version(), running.chains(), event.at().toEpochMilli());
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
        announcer.end(
                atStake().by(site().withEvents(rest), running.chains()),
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
                current.file(),
                current.version(),
                running.chains(),
                logged.event().at().toEpochMilli() - 1);
        return find(logged.id()).orElseThrow();
    }

    /**
     * Moves to a new version of the site file.
     *
     * @param store stores the file, given from when its results may differ, and gives its version
     * @throws ReasonNeededException if it would end an active alarm, and there is no reason
     */
    synchronized void replace(Site file, String who, String reason, LongToIntFunction store) {
        Site next = withLog(file);
        Chains chains = FirstDifference.isSameBuilding(site(), next) ? running.chains() : new Chains(file);
        List<Alarm> ended = atStake().by(next, chains);
        AlarmsAtStake.checkReason(ended, reason, doubt());
        announcer.end(ended, "a change to the site file", who, reason, AlarmsAtStake.inEffectAt(site(), next, now()));
        long fromMs = FirstDifference.between(site(), next);
        reload(file, store.applyAsInt(fromMs), chains, fromMs);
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

    private AlarmsAtStake atStake() {
        return new AlarmsAtStake(
                alarms(), site(), running.chains(), () -> running.liveEngine().orElseThrow(), now().toEpochMilli());
    }

    private void reload(Site file, int version, Chains chains, long differsFromMs) {
        SiteVersion next = SiteVersion.of(file, version, stores.sites());
        Map<String, String> renamed = AlarmsAtStake.renamedFloors(current.file(), file);
        running.change(next.site(), chains, differsFromMs, () -> {
            announcer.rename(renamed);
            current = next;
        });
    }
}
