package org.propwatch.dashboard.permit;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.check.PartEdge;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.ingest.reading.BadInputException;

/** What must hold before a floor is loaded, struck, or has its backprops taken out. A load or strength that is not known does not pass. */
public final class PermitChecks {
    private final Engine engine;
    private final Site site;
    private final SiteState state;
    private final Stage stage;
    private final List<AlarmView> alarms;
    private final @Nullable List<String> told;

    /** Those of the permit in hand. */
    private List<Check> findings = List.of();

    /** With no check that anyone will be told. */
    public PermitChecks(Engine engine, Instant now, List<AlarmView> alarms) {
        this(engine, now, alarms, null);
    }

    /** @param told who hears of an alarm at once */
    public PermitChecks(Engine engine, Instant now, List<AlarmView> alarms, @Nullable List<String> told) {
        this.told = told;
        this.engine = engine;
        this.alarms = alarms;
        site = engine.site();
        state = engine.stateAt(now, List.of());
        stage = engine.timeline().at(now.toEpochMilli());
    }

    public List<Permit.Check> of(Permit.Kind kind, String subject) {
        findings = List.of();
        List<Permit.Check> rows = switch (kind) {
            case LOAD -> toLoad(site.pour(subject));
            case STRIKE ->
                site.floors().stream().noneMatch(floor -> floor.id().equals(subject))
                                && site.pours().stream()
                                        .anyMatch(pour -> pour.id().equals(subject))
                        ? toStrike(site.pour(subject).floor(), List.of(site.pour(subject)))
                        : toStrike(site.floor(subject), site.poursOf(site.floor(subject)));
            case REMOVE_BACKPROPS -> toRemove(site.floor(subject));
        };
        return Rows.afterUnchecked(findings, rows);
    }

    private List<Permit.Check> toLoad(Pour pour) {
        Floor support = site.below(pour.floor());
        List<Floor> slabs = IntStream.rangeClosed(0, pour.backpropLevels())
                .mapToObj(level -> site.floors().get(support.index() - level))
                .toList();
        List<Floor> propped = slabs.subList(0, pour.backpropLevels());
        boolean unstruck = !stage.isStanding(support)
                || stage.underWay().stream()
                        .anyMatch(other -> other.pour().floor().index() == support.index());
        Stage.PourLog log = stage.of(pour);
        GaugeCheck gauges = new GaugeCheck(engine, state, propped, List.of(pour));
        List<Permit.Check> rows = new ArrayList<>(List.of(
                StrengthCheck.of(engine, state.at(), slabs),
                predicted(pour),
                inPlace(propped),
                gauges.row(),
                openAlarms(),
                Rows.of(
                        "Order",
                        log != null && log.endMs() != null
                                ? List.of("pour " + pour.id() + " has already ended")
                                : unstruck ? List.of(support.id() + " has not been struck") : List.of(),
                        support.ground()
                                ? "The falsework stands on the ground, so nothing has to be struck first."
                                : support.id() + " stands on its own.")));
        if (!propped.isEmpty()) {
            rows.add(gauges.canAnswer(pour));
        }
        if (told != null) {
            rows.add(Rows.of(
                    "Someone will be told",
                    told.isEmpty() && !site.rehearsal()
                            ? List.of("nobody is sent this site's alarms at once. Add a recipient in Notifications")
                            : List.of(),
                    site.rehearsal()
                            ? "This is a rehearsal, so nobody need be."
                            : "Alarms go to " + told.size() + (told.size() == 1 ? " recipient." : " recipients.")));
        }
        return rows;
    }

    private List<Permit.Check> toStrike(Floor floor, List<Pour> parts) {
        List<Pour> pours = parts.stream().filter(pour -> stage.of(pour) != null).toList();
        List<Pour> standing =
                pours.stream().filter(pour -> !stage.isStruck(pour)).toList();
        int levels = pours.stream().mapToInt(Pour::backpropLevels).max().orElse(0);
        List<Floor> propped = IntStream.rangeClosed(1, levels)
                .mapToObj(level -> site.floors().get(floor.index() - level))
                .toList();
        List<String> order = new ArrayList<>(pours.stream()
                .filter(pour -> requireNonNull(stage.of(pour)).endMs() == null)
                .map(pour -> "pour " + pour.id() + " has not ended")
                .toList());
        if (stage.of(floor).castMs() == null) {
            order.add(floor.id() + " is not logged as cast");
        } else if (pours.isEmpty() && parts.size() < site.poursOf(floor).size()) {
            order.add("pour " + parts.get(0).id() + " has not started");
        }
        return List.of(
                StrengthCheck.toStrike(engine, state.at(), floor, standing.isEmpty() ? pours : standing),
                loadsAfter(
                        standing.isEmpty()
                                ? List.of(new Event.Struck(state.at(), floor.id()))
                                : standing.stream()
                                        .<Event>map(part -> new Event.Struck(state.at(), floor.id(), part.id()))
                                        .toList(),
                        List.of(floor),
                        PartEdge.checks(
                                floor,
                                site.poursOf(floor).stream()
                                        .filter(part -> stage.isStruck(part) || standing.contains(part))
                                        .toList(),
                                standing.isEmpty()
                                        ? null
                                        : engine.curing()
                                                .strength(
                                                        standing.get(standing.size() - 1),
                                                        state.at().toEpochMilli()))),
                inPlace(propped),
                new GaugeCheck(engine, state, propped, standing).row(),
                openAlarms(),
                Rows.of("Order", order, "The falsework comes out first, before any backprops."));
    }

    private List<Permit.Check> toRemove(Floor floor) {
        if (floor.backprops() == null) {
            throw new BadInputException(floor.id() + " has no backprops under it");
        }
        List<String> order = new ArrayList<>();
        if (stage.isUnderPour(floor)) {
            order.add("the new floor has not been struck");
        }
        for (Floor above :
                site.floors().subList(floor.index() + 1, site.floors().size())) {
            boolean neededAgain = site.pours().stream()
                    .anyMatch(pour -> !stage.isStruck(pour)
                            && pour.floor().index() > above.index()
                            && pour.floor().index() - pour.backpropLevels() <= above.index());
            if (!stage.of(above).installedMs().isEmpty()
                    && !neededAgain
                    && !requireNonNull(floor.backprops()).leftInPlace()) {
                order.add("the backprops under " + above.id() + " should come out first");
            }
        }
        List<Floor> slabs = List.of(floor, site.below(floor));
        return List.of(
                StrengthCheck.of(engine, state.at(), slabs),
                loadsAfter(List.of(new Event.BackpropsRemoved(state.at(), floor.id(), List.of())), slabs, List.of()),
                new GaugeCheck(engine, state, List.of(floor), List.of()).row(),
                openAlarms(),
                Rows.of("Order", order, "The new floor is struck, and removal is from the top down."));
    }

    private Permit.Check predicted(Pour pour) {
        try {
            Prediction prediction = new Planner(engine.building(), engine.history())
                    .predict(pour, null, state.at().toEpochMilli());
            findings = prediction.checks();
            List<String> faults = new ArrayList<>();
            prediction.slabs().stream()
                    .filter(slab -> slab.withinLimit() == null)
                    .forEach(slab -> faults.add(slab.floor() + " cannot be checked"));
            prediction
                    .slabs()
                    .forEach(slab -> overload(slab.floor(), slab.zone(), slab.loadKpa(), slab.limitKpa())
                            .ifPresent(faults::add));
            prediction.props().stream()
                    .filter(prop -> prop.allowedKn() == null || prop.overloaded())
                    .map(prop -> "the props under " + prop.floor()
                            + (prop.allowedKn() == null ? " have no stated capacity" : " could be overloaded"))
                    .forEach(faults::add);
            prediction.legs().stream()
                    .max(Comparator.comparingDouble(Prediction.Leg::designKn))
                    .filter(leg -> leg.allowedKn() == null || leg.overloaded())
                    .ifPresent(leg -> faults.add(
                            0,
                            leg.allowedKn() == null
                                    ? "the falsework legs have no stated capacity"
                                    : String.format(
                                            Locale.ROOT,
                                            "falsework leg %s is checked for %.1f kN, allowed %.1f",
                                            leg.id(),
                                            leg.designKn(),
                                            leg.allowedKn())));
            boolean onGround = site.below(pour.floor()).ground();
            if (onGround && prediction.legs().isEmpty()) {
                faults.add(
                        "nothing can be checked: the pour bears on the ground, and the site file lists no falsework legs");
            }
            return Rows.with(
                    Rows.of(
                            "Predicted loads",
                            faults,
                            onGround
                                    ? "Every falsework leg is within its limit. The ground is not checked."
                                    : prediction.legs().isEmpty()
                                            ? "Every slab and backprop is within its limit, by " + prediction.method()
                                                    + ". The site file lists no falsework legs, so they are not checked."
                                            : "Every slab, backprop and falsework leg is within its limit, by "
                                                    + prediction.method() + "."),
                    findings);
        } catch (BadInputException e) {
            return new Permit.Check("Predicted loads", false, e.getMessage() + ".");
        }
    }

    private Permit.Check loadsAfter(List<Event> events, List<Floor> floors, List<Check> more) {
        Engine after = engine.with(site.withEvents(
                Stream.concat(site.events().stream(), events.stream()).toList()));
        findings = Stream.concat(after.checksAt(state.at()).stream(), more.stream())
                .filter(check -> floors.stream().anyMatch(floor -> floor.id().equals(check.floor())))
                .toList();
        List<String> faults = after.stateAt(state.at(), List.of()).slabs().stream()
                .filter(slab -> floors.stream().anyMatch(floor -> floor.id().equals(slab.floor())))
                .flatMap(slab -> overload(slab.floor(), slab.zone(), slab.loadKpa(), slab.limitKpa()).stream())
                .toList();
        return Rows.with(
                Rows.of(
                        "Predicted loads",
                        faults,
                        "The slabs will be within their limits afterwards, with no live load but what is logged on them."),
                findings);
    }

    private static Optional<String> overload(
            String floor, String zone, @Nullable Double loadKpa, @Nullable Double limitKpa) {
        if (loadKpa == null || limitKpa == null) {
            return Optional.of(floor + " cannot be checked");
        }
        return loadKpa > limitKpa
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "%s would carry %.2f kN/m², limit %.2f",
                        Tiling.place(floor, zone),
                        loadKpa,
                        limitKpa))
                : Optional.empty();
    }

    private Permit.Check inPlace(List<Floor> propped) {
        return Rows.of(
                "Backprops in place",
                propped.stream()
                        .filter(floor -> stage.of(floor).installedMs().size()
                                < requireNonNull(floor.backprops()).count())
                        .map(floor -> stage.of(floor).installedMs().size() + " of "
                                + requireNonNull(floor.backprops()).count() + " are logged as installed under "
                                + floor.id())
                        .toList(),
                propped.isEmpty() ? "None is needed." : "All are logged as installed.");
    }

    /** Those from one cause count as one, as they do on the Alarms tab. */
    private Permit.Check openAlarms() {
        Set<String> incidents = new HashSet<>();
        return Rows.of(
                "Open alarms",
                alarms.stream()
                        .filter(AlarmView::isOpen)
                        .sorted(Comparator.comparingInt(AlarmView::rank))
                        .filter(alarm -> incidents.add(alarm.incident()))
                        .map(alarm -> alarm.title()
                                + (alarm.clearedAt() == null ? ", is active" : ", has not been acknowledged"))
                        .toList(),
                "None is active or waiting.");
    }
}
