package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;

/** A prop's true force near its allowed load is amber, and over it is red. */
public final class PropOverloadRule implements Rule {
    @Override
    public void check(SiteState state, Limits limits, Consumer<Finding> findings) {
        Map<List<String>, Finding.Level> gaugedLevels = gaugedLevels(state, limits);
        Moment moment = Moment.of(state);
        // Legs with no gauge are all worked out from one load, so the worst speaks for them, and only once it is over.
        PropState worstLeg = state.props().stream()
                .filter(prop -> prop.falsework() && prop.gauge() == null && prop.allowedKn() != null)
                .max(Comparator.comparingDouble(
                        prop -> requireNonNull(prop.forceKn()) / requireNonNull(prop.allowedKn())))
                .orElse(null);
        for (PropState prop : state.props()) {
            Double allowedKn = prop.allowedKn();
            if (allowedKn == null) {
                continue;
            }
            if (prop.falsework()
                    && prop.gauge() == null
                    && (!prop.equals(worstLeg) || requireNonNull(prop.forceKn()) <= allowedKn)) {
                if (requireNonNull(prop.forceKn()) > (1 - limits.clearMargin()) * allowedKn) {
                    findings.accept(Finding.hold(key(prop.floor(), prop.id()), state.at()));
                }
                continue;
            }
            boolean measured = prop.source() == PropState.Source.MEASURED;
            Instant at = measured ? requireNonNull(prop.readAt()) : state.at();
            if (prop.forceKn() == null || (!measured && prop.expectedKn() == null)) {
                findings.accept(Finding.hold(key(prop.floor(), prop.id()), requireNonNullElse(prop.readAt(), at)));
                continue;
            }
            // A gauge on a fallback may have been weighed down towards the model; capacity goes by the greater figure.
            double forceKn = measured
                    ? Math.max(
                            prop.forceKn(),
                            requireNonNull(requireNonNull(prop.gauge()).lastValue()))
                    : prop.forceKn();
            Finding finding = judge(prop.floor(), prop.id(), forceKn, allowedKn, measured, at, moment, limits);
            boolean gaugeMissing =
                    !measured && prop.gauge() != null && prop.gauge().status() != Measurement.Status.OUT_OF_SERVICE;
            // An estimate that follows from a gauge in the same zone, which has its own alarm, is not a second
            // incident.
            boolean follows = !measured
                    && finding.level().compareTo(Finding.Level.AMBER) >= 0
                    && gaugedLevels
                                    .getOrDefault(List.of(prop.floor(), prop.zone()), Finding.Level.CLEAR)
                                    .compareTo(finding.level())
                            >= 0;
            findings.accept(
                    follows || (gaugeMissing && finding.level() == Finding.Level.CLEAR)
                            ? Finding.hold(finding.key(), requireNonNullElse(prop.readAt(), at))
                            : finding);
        }
    }

    /** The props whose own gauges show more than is allowed, the furthest over first. */
    static List<PropState> measuredOver(SiteState state) {
        return state.props().stream()
                .filter(prop -> prop.source() == PropState.Source.MEASURED
                        && prop.forceKn() != null
                        && prop.allowedKn() != null
                        && prop.forceKn() > prop.allowedKn())
                .sorted(Comparator.comparingDouble(
                        prop -> -requireNonNull(prop.forceKn()) / requireNonNull(prop.allowedKn())))
                .toList();
    }

    /** The worst measured prop of each floor and zone. */
    private static Map<List<String>, Finding.Level> gaugedLevels(SiteState state, Limits limits) {
        return state.props().stream()
                .filter(prop -> prop.source() == PropState.Source.MEASURED
                        && prop.forceKn() != null
                        && prop.allowedKn() != null)
                .collect(Collectors.toMap(
                        prop -> List.of(prop.floor(), prop.zone()),
                        prop -> Finding.level(
                                requireNonNull(prop.forceKn()) / requireNonNull(prop.allowedKn()),
                                limits.propAmber(),
                                limits.clearMargin()),
                        BinaryOperator.<Finding.Level>maxBy(Comparator.naturalOrder())));
    }

    /** Needs no slab model, so it can be run on every reading as it comes. */
    public static Finding judge(
            String floor,
            String id,
            double forceKn,
            double allowedKn,
            boolean measured,
            Instant at,
            Moment moment,
            Limits limits) {
        Finding.Level level = Finding.level(forceKn / allowedKn, limits.propAmber(), limits.clearMargin());
        return new Finding(
                key(floor, id),
                level,
                at,
                () -> (level == Finding.Level.RED ? moment.order() : "Check this prop before adding load.")
                        + " Prop " + id + " under " + floor + (measured ? " carries " : " is estimated to carry ")
                        + Words.kn(forceKn) + " kN, allowed " + Words.kn(allowedKn) + ".");
    }

    /** The same, for a caller that knows only whether concrete is being poured. */
    public static Finding judge(
            String floor,
            String id,
            double forceKn,
            double allowedKn,
            boolean measured,
            Instant at,
            boolean pourUnderWay,
            Limits limits) {
        return judge(
                floor,
                id,
                forceKn,
                allowedKn,
                measured,
                at,
                pourUnderWay ? Moment.DURING_THE_POUR : Moment.AFTER_THE_POUR,
                limits);
    }

    private static Alarm.Key key(String floor, String id) {
        return new Alarm.Key(Alarm.Kind.PROP_OVERLOAD, floor, id);
    }
}
