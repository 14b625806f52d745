package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.state.Verdict;

/** How each zone and prop stands: by the worst alarm that concerns it, and otherwise by how well it is known. */
final class Verdicts {
    private final SiteState state;
    private final Limits limits;

    /** The worst alarm on each, by floor and then zone or position. */
    private final Map<List<String>, Alarm> onZone = new HashMap<>();

    private final Map<List<String>, Alarm> onProp = new HashMap<>();

    /** @param alarms those that are active, and those that the state's own figures call for */
    Verdicts(SiteState state, Limits limits, List<Alarm> alarms) {
        this.state = state;
        this.limits = limits;
        alarms.stream().sorted(Alarm.BY_URGENCY).forEach(this::place);
    }

    private void place(Alarm alarm) {
        switch (alarm.kind()) {
            case PROP_OVERLOAD, PROP_UNLOADED, SENSOR_FAULT, STALE -> {
                onProp.putIfAbsent(List.of(alarm.floor(), alarm.subject()), alarm);
                state.props().stream()
                        .filter(prop -> prop.id().equals(alarm.subject())
                                && prop.floor().equals(alarm.floor()))
                        .forEach(prop ->
                                placeOn(prop.falsework() ? supportOf(prop.floor()) : prop.floor(), prop.zone(), alarm));
            }
            case SLAB_OVERLOAD, PUNCHING, DEVIATION, UNLOGGED_LOAD -> placeOn(alarm.floor(), alarm.subject(), alarm);
            case FORECAST ->
                placeOn(
                        alarm.floor(),
                        alarm.subject().equals(ForecastRule.PROPS) ? Tiling.WHOLE_FLOOR : alarm.subject(),
                        alarm);
            case SEQUENCE -> placeOn(alarm.floor(), Tiling.WHOLE_FLOOR, alarm);
            case DECK_LOAD, UNLOGGED_POUR, SWAY -> placeOn(supportOf(alarm.floor()), alarm.subject(), alarm);
            case STORAGE, STALLED -> {}
        }
    }

    /** A name that is no zone of the floor stands for all of it. The whole floor is as bad as its worst zone. */
    private void placeOn(String floor, String zone, Alarm alarm) {
        List<String> zones = state.slabs().stream()
                .filter(slab -> slab.floor().equals(floor))
                .map(SlabState::zone)
                .toList();
        (zones.contains(zone) && !zone.equals(Tiling.WHOLE_FLOOR) ? List.of(zone, Tiling.WHOLE_FLOOR) : zones)
                .forEach(each -> onZone.putIfAbsent(List.of(floor, each), alarm));
    }

    /** What stands on a deck bears on the slab below it. */
    private String supportOf(String floor) {
        return state.pours().stream()
                .filter(pour -> pour.floor().equals(floor) && pour.phase() != PourState.Phase.STRUCK)
                .map(PourState::supportedBy)
                .findFirst()
                .orElse(floor);
    }

    static boolean isUncertain(SlabState slab) {
        return slab.basis() == SlabState.Basis.INFERRED && requireNonNull(slab.highKpa()) > slab.ceilingKpa();
    }

    Verdict of(SlabState slab) {
        Alarm alarm = onZone.get(List.of(slab.floor(), slab.zone()));
        if (alarm == null) {
            return slab.checked()
                    ? byFigures(slab)
                    : state.slabs().stream()
                            .filter(zone -> zone.checked() && zone.floor().equals(slab.floor()))
                            .map(this::byFigures)
                            .filter(verdict -> verdict.level() != Answer.Level.OK)
                            .max(Comparator.comparing(Verdict::level))
                            .orElseGet(() -> byFigures(slab));
        }
        return new Verdict(
                levelOf(alarm),
                switch (alarm.kind()) {
                    case SLAB_OVERLOAD ->
                        slab.checked()
                                ? overload(alarm, slab.use(), limits.slabAmber(), "Over limit")
                                : "See its zones";
                    case PROP_OVERLOAD ->
                        alarm.severity() == Alarm.Severity.RED ? "Prop overloaded" : "Prop near limit";
                    default -> alarm.kind().inWords();
                });
    }

    private Verdict byFigures(SlabState slab) {
        if (slab.loadKpa() == null) {
            return unknown("Load unknown");
        }
        if (!slab.isCurrent()) {
            boolean old = slab.basis() == SlabState.Basis.STALE;
            return slab.use() > 1
                    ? new Verdict(Answer.Level.AMBER, old ? "Old data, over limit" : "Predicted over limit")
                    : unknown(old ? "Old data" : "Not measured");
        }
        if (!slab.limitKnown()
                || state.punching().stream()
                        .anyMatch(column -> column.floor().equals(slab.floor()) && !column.known())) {
            return unknown("Not checked");
        }
        return isUncertain(slab)
                ? unknown("Not certain")
                : new Verdict(Answer.Level.OK, Math.round(100 * slab.use()) + "% of limit");
    }

    Verdict of(PropState prop) {
        Alarm alarm = onProp.get(List.of(prop.floor(), prop.id()));
        Double use = prop.forceKn() == null || prop.allowedKn() == null ? null : prop.forceKn() / prop.allowedKn();
        if (alarm != null) {
            return new Verdict(
                    levelOf(alarm),
                    switch (alarm.kind()) {
                        case PROP_OVERLOAD ->
                            overload(alarm, requireNonNullElse(use, 0.0), limits.propAmber(), "Overloaded");
                        case PROP_UNLOADED -> prop.lost() ? "Lost its load" : "Not yet cleared";
                        default -> alarm.kind().inWords();
                    });
        }
        Measurement.Status status =
                prop.gauge() == null ? Measurement.Status.OK : prop.gauge().status();
        if (status != Measurement.Status.OK) {
            return unknown(
                    switch (status) {
                        case NEEDS_ZEROING -> "Needs zeroing";
                        case OUT_OF_SERVICE -> "Out of service";
                        case FAULT -> Alarm.Kind.SENSOR_FAULT.inWords();
                        default -> "No data";
                    });
        }
        if (use == null) {
            return unknown(prop.forceKn() == null ? "Not measured" : "Not checked");
        }
        // An estimate raises no alarm of its own where a gauge beside it has one, but it earns no tick.
        return prop.lost()
                ? unknown("Taken as lost")
                : use >= limits.propAmber()
                        ? unknown("May be at " + Math.round(100 * use) + "%")
                        : new Verdict(Answer.Level.OK, Math.round(100 * use) + "%");
    }

    /** An alarm outlasts its cause for a while, and a figure that has come down should not be called over. */
    private static String overload(Alarm alarm, double use, double amber, String over) {
        return use > 1
                ? over
                : alarm.severity() == Alarm.Severity.AMBER && use >= amber - 1e-9 ? "Near limit" : "Not yet cleared";
    }

    private static Answer.Level levelOf(Alarm alarm) {
        return alarm.severity() == Alarm.Severity.RED ? Answer.Level.RED : Answer.Level.AMBER;
    }

    private static Verdict unknown(String word) {
        return new Verdict(Answer.Level.UNKNOWN, word);
    }
}
