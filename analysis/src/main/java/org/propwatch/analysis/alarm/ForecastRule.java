package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/** On present behaviour a limit will be passed before the pour ends: amber. One alarm for each floor's worst prop. */
final class ForecastRule implements Rule {
    static final String PROPS = "backprops";

    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        if (state.pours().stream().noneMatch(pour -> pour.phase() == PourState.Phase.POURING)) {
            return;
        }
        for (SlabState slab : state.slabs()) {
            Alarm.Key key = new Alarm.Key(Alarm.Kind.FORECAST, slab.floor(), slab.zone());
            Instant at = requireNonNullElse(slab.readAt(), state.at());
            SlabState.Forecast forecast = slab.forecast();
            if (slab.checked()) {
                findings.accept(
                        forecast == null || requireNonNull(slab.loadKpa()) > slab.ceilingKpa()
                                ? Finding.hold(key, at)
                                : new Finding(
                                        key,
                                        level(forecast.peakKpa() / slab.ceilingKpa(), limits),
                                        at,
                                        () -> "Plan to stop. " + slab.label() + " is heading for "
                                                + Words.kpa(forecast.peakKpa()) + " kN/m², limit "
                                                + Words.kpa(slab.ceilingKpa()) + "."
                                                + (forecast.leftM3() == null
                                                        ? ""
                                                        : " About " + Words.kn(forecast.leftM3())
                                                                + " m³ more concrete over it will reach the limit.")));
            }
        }
        // What follows from a gauge that is already over, and has its own alarm, is no news.
        Set<List<String>> overloaded = PropOverloadRule.measuredOver(state).stream()
                .map(prop -> List.of(prop.floor(), prop.zone()))
                .collect(Collectors.toSet());
        for (FloorState floor : state.floors()) {
            Alarm.Key key = new Alarm.Key(Alarm.Kind.FORECAST, floor.id(), PROPS);
            findings.accept(state.props().stream()
                    .filter(prop ->
                            prop.floor().equals(floor.id()) && prop.forecastKn() != null && prop.allowedKn() != null)
                    .filter(prop -> requireNonNull(prop.forceKn()) <= requireNonNull(prop.allowedKn()))
                    .filter(prop -> prop.source() == PropState.Source.MEASURED
                            || !overloaded.contains(List.of(prop.floor(), prop.zone())))
                    .max(Comparator.comparingDouble(ForecastRule::utilisation))
                    .map(prop -> new Finding(
                            key,
                            level(utilisation(prop), limits),
                            state.at(),
                            () -> "Plan to stop. " + prop.label() + " is heading for "
                                    + Words.kn(requireNonNull(prop.forecastKn())) + " kN, allowed "
                                    + Words.kn(requireNonNull(prop.allowedKn())) + "."
                                    + (prop.source() == PropState.Source.MEASURED
                                            ? ""
                                            : " It has no working gauge, so that is an estimate.")))
                    .orElse(Finding.hold(key, state.at())));
        }
    }

    private static double utilisation(PropState prop) {
        return requireNonNull(prop.forecastKn()) / requireNonNull(prop.allowedKn());
    }

    private static Finding.Level level(double utilisation, Limits limits) {
        return utilisation > 1
                ? Finding.Level.AMBER
                : utilisation > 1 - limits.clearMargin() ? Finding.Level.HOLD : Finding.Level.CLEAR;
    }
}
