package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.PunchingState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/** Decides the overall answer, and with it the verdict on each zone and prop. It is "Within limits" only when every slab has been measured and checked. */
public final class Answers {
    private Answers() {}

    /** @param recorded any alarms, of which those active at the state's time count */
    public static Answer asOf(SiteState state, Limits limits, List<Alarm> recorded) {
        return of(state, limits, activeIn(state, limits, recorded));
    }

    /** Those of some recorded alarms that were active at a state's time, as they stood then. */
    public static List<Alarm> activeIn(SiteState state, Limits limits, List<Alarm> recorded) {
        // A silence that is on record may since have been filled by a backlog or an import.
        Set<Alarm.Key> heard = new HashSet<>();
        new StaleRule().check(state, limits, finding -> {
            if (finding.level() == Finding.Level.CLEAR) {
                heard.add(finding.key());
            }
        });
        return recorded.stream()
                .filter(alarm -> alarm.wasActiveAt(state.at()) && !heard.contains(alarm.key()))
                .map(alarm -> alarm.asOf(state.at()))
                .toList();
    }

    /** @param active the alarms that were active at the state's time */
    public static Answer of(SiteState state, Limits limits, List<Alarm> active) {
        return judge(state, limits, active).answer();
    }

    /** The state with its answer and its verdicts, which come from one list of alarms and so cannot disagree. */
    public static SiteState judge(SiteState state, Limits limits, List<Alarm> active) {
        List<Alarm> alarms = new ArrayList<>(active);
        // A state that has been worked out is no longer stalled, though the alarm waits a while to clear.
        alarms.removeIf(alarm -> alarm.kind() == Alarm.Kind.STALLED);
        // The numbers speak for themselves, even where no alarm was recorded at the time.
        IdentityHashMap<Alarm, Finding> unworded = new IdentityHashMap<>();
        Stream.of(
                        new SlabOverloadRule(),
                        new PunchingRule(),
                        new DeckLoadRule(),
                        new PropOverloadRule(),
                        new PropUnloadedRule(),
                        new UnloggedRule())
                .forEach(rule -> rule.check(state, limits, finding -> {
                    if (finding.level().compareTo(Finding.Level.AMBER) >= 0) {
                        alarms.add(0, asAlarm(finding, "", state));
                        unworded.put(alarms.get(0), finding);
                    }
                }));
        Verdicts verdicts = new Verdicts(state, limits, alarms);
        return state.judged(answer(state, limits, alarms, unworded), verdicts::of, verdicts::of);
    }

    /** @param unworded the findings behind those alarms that are of this state, and not from the record */
    private static Answer answer(
            SiteState state, Limits limits, List<Alarm> alarms, IdentityHashMap<Alarm, Finding> unworded) {
        Alarm worst = alarms.stream()
                .min(Alarm.BY_URGENCY.thenComparing(fullestZoneFirst(state)))
                .orElse(null);
        Finding found = unworded.get(worst);
        worst = found == null ? worst : asAlarm(found, found.message().get(), state);
        if (worst != null
                && (worst.severity() == Alarm.Severity.RED || worst.kind().compareTo(Alarm.Kind.SENSOR_FAULT) < 0)) {
            return AlarmAnswer.of(worst, state, limits);
        }
        Answer doubt = doubt(state);
        if (doubt != null) {
            return worst == null ? doubt : new Answer(Answer.Level.AMBER, doubt.headline(), doubt.detail());
        }
        if (worst != null) {
            return AlarmAnswer.of(worst, state, limits);
        }
        SlabState highest = highest(state.slabs().stream());
        boolean propsUnchecked = state.props().stream().anyMatch(prop -> prop.allowedKn() == null);
        return new Answer(
                Answer.Level.OK,
                "Within limits",
                "Nearest to its limit is " + describe(highest) + "."
                        + (propsUnchecked ? " Props with no capacity in the site file are not checked." : ""));
    }

    private static Alarm asAlarm(Finding finding, String message, SiteState state) {
        Alarm.Key key = finding.key();
        return new Alarm(
                "",
                key.kind(),
                finding.level() == Finding.Level.RED ? Alarm.Severity.RED : Alarm.Severity.AMBER,
                key.floor(),
                key.subject(),
                message,
                state.at(),
                null,
                null,
                false);
    }

    private static @Nullable Answer doubt(SiteState state) {
        List<SlabState> slabs = state.slabs();
        if (slabs.isEmpty()) {
            return state.hasPourUnderWay()
                    ? unknown(
                            "Not checked",
                            "The pour bears on the ground, which is not checked. Only falsework legs that the site file lists are watched.")
                    : unknown("No data", "No slab is standing yet.");
        }
        List<GaugeState> gauges = state.props().stream()
                .map(PropState::gauge)
                .filter(Objects::nonNull)
                .toList();
        String unzeroed = unzeroed(state);
        if (unzeroed != null) {
            return unknown("Needs zeroing", unzeroed);
        }
        if (slabs.stream().anyMatch(slab -> !slab.isCurrent() && slab.loadKpa() != null)) {
            SlabState highest = highest(slabs.stream().filter(slab -> !slab.isCurrent()));
            boolean silent = gauges.stream()
                    .noneMatch(gauge ->
                            gauge.status() == Measurement.Status.OK || gauge.status() == Measurement.Status.FAULT);
            boolean over = requireNonNull(highest.loadKpa()) > highest.ceilingKpa();
            return new Answer(
                    over ? Answer.Level.AMBER : Answer.Level.UNKNOWN,
                    silent ? "No data" : "Not measured",
                    (highest.basis() == SlabState.Basis.STALE
                                    ? "The readings are too old. When last measured, the nearest to its limit was "
                                    : "No reading has been taken under the present load. By prediction, the nearest to its limit is ")
                            + describe(highest)
                            + (over ? ": over the limit." : "."));
        }
        for (SlabState slab : slabs) {
            if (slab.loadKpa() == null) {
                return unknown(
                        "Not checked",
                        slab.floor()
                                + " carries a floor that was cast with no monitoring and is not logged as struck.");
            }
            if (!slab.limitKnown()
                    && (slab.basis() != SlabState.Basis.DECLARED
                            || isFresh(state, slab)
                            || slab.loadKpa() > requireNonNull(slab.sum()).selfWeightKpa())) {
                return unknown(
                        "Not checked",
                        "The limit of " + slab.floor() + " is not known. "
                                + (isFresh(state, slab)
                                        ? "Age alone counts only from 3 days: log a strength test."
                                        : "Log when it was cast, or a strength test."));
            }
        }
        if (state.props().isEmpty() && slabs.stream().anyMatch(slab -> !slab.limitKnown())) {
            return unknown(
                    "Not checked", "No backprops are logged as installed, and not every slab has a known limit.");
        }
        for (PunchingState column : state.punching()) {
            if (!column.known()
                    && slabs.stream().allMatch(slab -> !slab.floor().equals(column.floor()) || slab.limitKnown())) {
                return unknown(
                        "Not checked",
                        "The concrete of " + column.floor()
                                + " is under 12 N/mm² on cylinders, too weak for the code's punching check.");
            }
        }
        String unpropped = Unwatched.noTopLevel(state);
        if (unpropped != null) {
            return unknown("Not measured", unpropped);
        }
        if (state.props().stream().allMatch(PropState::falsework) && !state.hasPourUnderWay()) {
            return unknown("Not monitoring", "No backprops are logged as installed, and no pour is under way.");
        }
        return slabs.stream()
                .filter(slab -> slab.checked() && Verdicts.isUncertain(slab))
                .max(Comparator.comparingDouble(slab -> requireNonNull(slab.highKpa()) / slab.ceilingKpa()))
                .map(slab -> unknown(
                        "Not certain",
                        slab.label() + " has no working gauge, and could carry up to "
                                + Words.kpa(requireNonNull(slab.highKpa())) + " kN/m², limit "
                                + Words.kpa(slab.ceilingKpa()) + ". " + whatWouldSettle(state, slab)))
                .orElse(null);
    }

    private static String whatWouldSettle(SiteState state, SlabState slab) {
        List<PropState> touching = state.props().stream()
                .filter(prop -> !prop.falsework() && prop.zone().equals(slab.zone()))
                .toList();
        boolean propped = touching.stream().anyMatch(prop -> prop.floor().equals(slab.floor()));
        String gauge = touching.stream()
                .filter(prop -> !propped || prop.floor().equals(slab.floor()))
                .max(Comparator.<PropState, Boolean>comparing(prop -> prop.gauge() != null)
                        .thenComparingDouble(prop -> requireNonNullElse(prop.predictedKn(), 0.0)))
                .map(prop -> (prop.gauge() == null ? "put a gauge on prop " : "get a reading from the gauge on prop ")
                        + prop.id() + " under " + prop.floor())
                .orElse("put a gauge on a prop there");
        return "To settle it, " + gauge
                + (slab.ceilingKpa() < slab.serviceKpa() && requireNonNull(slab.highKpa()) <= slab.serviceKpa()
                        ? ", or log a test that shows " + slab.floor() + " to be stronger."
                        : ".");
    }

    private static boolean isFresh(SiteState state, SlabState slab) {
        return state.floors().stream().anyMatch(floor -> floor.id().equals(slab.floor()) && floor.ageDays() != null);
    }

    /** Which gauges have no zero and what to do, or null if all have one. */
    static @Nullable String unzeroed(SiteState state) {
        List<String> ids = state.props().stream()
                .map(PropState::gauge)
                .filter(gauge -> gauge != null && gauge.status() == Measurement.Status.NEEDS_ZEROING)
                .map(GaugeState::instrument)
                .toList();
        return ids.isEmpty()
                ? null
                : Words.list("Instrument", ids, "has no zero, so it gives", "have no zero, so they give")
                        + " no force. Log a zero at a time when the prop was loose, or a zero in place if it is already tight.";
    }

    /** Of equally loaded zones the first is named, since that is the one which the pages show. */
    private static Comparator<Alarm> fullestZoneFirst(SiteState state) {
        Function<Alarm, Optional<SlabState>> zone = alarm -> state.slab(alarm.floor(), alarm.subject());
        return Comparator.<Alarm>comparingDouble(
                        alarm -> -zone.apply(alarm).map(SlabState::use).orElse(0.0))
                .thenComparingInt(
                        alarm -> zone.apply(alarm).map(state.slabs()::indexOf).orElse(-1));
    }

    private static SlabState highest(Stream<SlabState> slabs) {
        return slabs.max(Comparator.comparingDouble(SlabState::use)).orElseThrow();
    }

    private static String describe(SlabState slab) {
        return slab.label() + ", " + Words.kpa(requireNonNull(slab.loadKpa())) + " kN/m² against "
                + Words.kpa(slab.ceilingKpa());
    }

    private static Answer unknown(String headline, String detail) {
        return new Answer(Answer.Level.UNKNOWN, headline, detail);
    }
}
