package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.structure.LoadSum;

/** A zone's load near its limit is amber, and over it is red. */
final class SlabOverloadRule implements Rule {
    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        for (SlabState slab : state.slabs()) {
            if (!slab.checked()) {
                continue;
            }
            Alarm.Key key = new Alarm.Key(Alarm.Kind.SLAB_OVERLOAD, slab.floor(), slab.zone());
            Instant at = requireNonNullElse(slab.readAt(), state.at());
            Double loadKpa = slab.loadKpa();
            LoadSum sum = slab.sum();
            if (loadKpa == null || sum == null) {
                findings.accept(Finding.hold(key, at));
                continue;
            }
            Finding.Level level = Finding.level(loadKpa / slab.ceilingKpa(), limits.slabAmber(), limits.clearMargin());

            if (cannotSay(state, slab, level)) {
                findings.accept(Finding.hold(key, at));
            } else {
                findings.accept(new Finding(
                        key, level, at, () -> message(state, slab, loadKpa, sum, level == Finding.Level.RED)));
            }
        }
    }

    /** Whether a zone's figures are too old to raise an alarm, or too incomplete to clear one. A site with no gauges goes by prediction. */
    static boolean cannotSay(SiteState state, SlabState slab, Finding.Level level) {
        boolean ungauged = slab.basis() == SlabState.Basis.UNMEASURED
                && state.props().stream().noneMatch(prop -> prop.gauge() != null);
        return (!slab.isCurrent() && !ungauged)
                || (level == Finding.Level.CLEAR && slab.workingGauges() < slab.gauges());
    }

    private static String message(SiteState state, SlabState slab, double loadKpa, LoadSum sum, boolean red) {
        List<String> lost = state.props().stream()
                .filter(prop -> prop.lost()
                        && prop.source() == PropState.Source.MEASURED
                        && prop.floor().equals(slab.floor())
                        && prop.zone().equals(slab.zone()))
                .map(PropState::id)
                .toList();
        String found = Causes.in(state, slab.zone())
                .filter(each -> each.kind() != Happening.Kind.PROPS_LOST)
                .limit(2)
                .map(each -> " " + each.message())
                .collect(joining());
        boolean measured = slab.basis() == SlabState.Basis.MEASURED || slab.basis() == SlabState.Basis.INFERRED;
        return (red ? Words.stop(state) : "Add no more load here until it is checked.") + " "
                + slab.label()
                + (measured ? " carries " : " is expected to carry ") + Words.kpa(loadKpa) + " kN/m², "
                + (slab.limitKpa() != null ? "limit " : "service load ") + Words.kpa(slab.ceilingKpa()) + "."
                + (lost.isEmpty() ? "" : " " + Words.list("Prop", lost, "has lost its load.", "have lost their load."))
                + found
                + (found.isEmpty() && sum.unexplainedKpa() > 0.1
                        ? " About " + Words.kpa(sum.unexplainedKpa()) + " kN/m² of load there has not been logged."
                        : "")
                + (found.contains(" gauge") || !lost.isEmpty() ? "" : Words.onlyGauge(state, slab))
                + (lost.isEmpty()
                        ? ""
                        : " Call the temporary works coordinator before anyone goes under to put "
                                + (lost.size() == 1 ? "it" : "them") + " back.")
                + (red && lost.isEmpty() && state.hasPourUnderWay() && Moment.of(state) != Moment.DURING_THE_POUR
                        ? " Call the temporary works coordinator about re-propping it."
                        : "")
                + (state.floors().stream()
                                .anyMatch(floor -> floor.id().equals(slab.floor()) && floor.strikeStartedAt() != null)
                        ? " It is too weak to be struck: take no more falsework out."
                        : "")
                + (slab.basis() == SlabState.Basis.DECLARED && sum.appliedKpa() > 0
                        ? " No backprops are logged under it."
                        : "");
    }
}
