package org.propwatch.dashboard.api;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.live.Sites;
import org.propwatch.analysis.live.Trends;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.access.Role;
import org.propwatch.dashboard.answer.AlarmDesk;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.dashboard.http.Call;
import org.propwatch.dashboard.http.Refusal;
import org.propwatch.dashboard.http.Reply;
import org.propwatch.dashboard.http.Route;

/** What the sites are doing, now and in the past. */
final class StateRoutes {
    private static final int CHART_POINTS = 800;

    record Summary(
            String id,
            String name,
            String timezone,
            boolean rehearsal,
            Instant at,
            Answer answer,
            long activeAlarms,
            long unacknowledged,
            boolean sound,
            boolean archived,
            long openIncidents) {}

    /** @param gapAfterMs points further apart than this should not be joined */
    record Trend(long intervalMs, long gapAfterMs, List<TrendPoint> points) {}

    record Working(
            Measurement.Status status,
            @Nullable Double forceKn,
            @Nullable String fault,
            List<Measurement.Step> steps) {}

    private final Sites sites;
    private final AlarmDesk desk;
    private final Streams streams;
    private final ArchivedSites archived;

    StateRoutes(Sites sites, AlarmDesk desk, Streams streams, ArchivedSites archived) {
        this.archived = archived;
        this.sites = sites;
        this.desk = desk;
        this.streams = streams;
    }

    List<Route> routes() {
        return List.of(
                Route.get("sites", Role.VIEWER, this::overview),
                Route.get(
                        "sites/{site}",
                        Role.VIEWER,
                        call -> SiteDrawing.of(call.site().engine(), call.site().version())),
                Route.get("sites/{site}/state", Role.VIEWER, StateRoutes::state),
                Route.get("sites/{site}/stream", Role.VIEWER, streams::open),
                Route.get("sites/{site}/trend", Role.VIEWER, StateRoutes::trend),
                Route.get("sites/{site}/working", Role.VIEWER, StateRoutes::working));
    }

    /** Worst first. */
    private Reply overview(Call call) {
        List<String> putAway = archived.all();
        return Reply.json(
                200,
                sites.all().stream()
                        .filter(site -> call.caller().may(Role.VIEWER, site.id()))
                        .map(site -> {
                            SiteState state = site.lastState();
                            Units units = call.units(site.site().units());
                            List<AlarmView> alarms = desk.views(site.id(), site.alarms());
                            return new Summary(
                                    site.id(),
                                    state.name(),
                                    state.timezone(),
                                    state.rehearsal(),
                                    state.at(),
                                    new Answer(
                                            state.answer().level(),
                                            units.sentence(state.answer().headline()),
                                            units.sentence(state.answer().detail())),
                                    alarms.stream()
                                            .filter(alarm -> alarm.clearedAt() == null)
                                            .count(),
                                    alarms.stream()
                                            .filter(alarm -> alarm.acknowledgedAt() == null)
                                            .count(),
                                    alarms.stream().anyMatch(AlarmView::isSounding),
                                    putAway.contains(site.id()) && !ArchivedSites.isBusy(site),
                                    alarms.stream()
                                            .filter(AlarmView::isOpen)
                                            .map(AlarmView::incident)
                                            .distinct()
                                            .count());
                        })
                        .sorted(Comparator.<Summary, Answer.Level>comparing(summary -> summary.answer.level())
                                .reversed())
                        .toList());
    }

    private static SiteState state(Call call) {
        Instant at = call.time("at");
        return at == null ? call.site().state() : call.site().stateAt(at);
    }

    private static Trend trend(Call call) {
        TrendPoint.Subject subject = new TrendPoint.Subject(
                Names.pick("kind", call.requiredQuery("kind"), List.of(TrendPoint.Subject.Kind.values()), Names::of),
                call.site().site().floor(call.requiredQuery("floor")).id(),
                requireNonNullElse(call.query("id"), ""));
        List<TrendPoint> points =
                call.site().trend(subject, call.timeMs("from", 0), call.timeMs("to", Long.MAX_VALUE), Trends.MINUTE_MS);
        long spanMs = points.isEmpty()
                ? 0
                : points.get(points.size() - 1).timeMs() - points.get(0).timeMs();
        long intervalMs = Trends.MINUTE_MS * (1 + spanMs / Trends.MINUTE_MS / CHART_POINTS);
        TreeMap<Long, TrendPoint> thinned = new TreeMap<>();
        points.forEach(point -> thinned.merge(point.timeMs() / intervalMs, point, TrendPoint::merge));
        long staleAfterMs = Math.round(1000 * call.site().site().limits().staleAfterS());
        return new Trend(intervalMs, 2 * intervalMs + staleAfterMs, List.copyOf(thinned.values()));
    }

    /** A gauged prop's force, step by step from its raw readings. */
    private static Working working(Call call) {
        Engine engine = call.site().engine();
        long timeMs = call.timeMs("at", call.site().now().toEpochMilli());
        String floor = call.requiredQuery("floor");
        String prop = call.requiredQuery("prop");
        Measurement measured = engine.timeline().at(timeMs).fittings().stream()
                .filter(fitting ->
                        fitting.floor().id().equals(floor) && fitting.position().equals(prop))
                .findFirst()
                .map(fitting -> engine.gauges().force(fitting, timeMs))
                .orElseThrow(() -> Refusal.notFound("gauged prop standing at", floor + " " + prop));
        return new Working(measured.status(), measured.value(), measured.fault(), measured.working());
    }
}
