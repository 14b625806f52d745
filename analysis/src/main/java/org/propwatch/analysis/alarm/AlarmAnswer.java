package org.propwatch.analysis.alarm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Limits;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.ingest.text.Numbers;

/** The overall answer when an alarm decides it. The alarm's message is from when it was raised, and may be out of date. */
final class AlarmAnswer {
    private AlarmAnswer() {}

    /** A message starts with what to do. Its figures are those of its own time, so an older one is dated. */
    static Answer of(Alarm alarm, SiteState state, Limits limits) {
        String present = presentSilence(alarm, state, limits);
        String message = Moment.of(state).reword(requireNonNullElse(present, alarm.message()));
        Instant saidAt = requireNonNullElse(alarm.redAt(), alarm.raisedAt());
        int end = message.indexOf(". ");
        String headline = end < 0 ? "Check the alarms" : message.substring(0, end);
        String detail = message.substring(end < 0 ? 0 : end + 2);
        if (present == null && saidAt.isBefore(state.at())) {
            detail = "Not yet cleared since " + Site.localTime(saidAt, ZoneId.of(state.timezone())) + ", when it said: "
                    + detail + toClear(alarm, state, limits);
        }

        if (alarm.kind() != Alarm.Kind.PROP_OVERLOAD) {
            detail += overloadedProp(state);
        }
        return new Answer(
                alarm.severity() == Alarm.Severity.RED ? Answer.Level.RED : Answer.Level.AMBER, headline, detail);
    }

    /** A slab's load is worked out, but this is measured, so it is said whatever else leads. */
    private static String overloadedProp(SiteState state) {
        List<PropState> over = PropOverloadRule.measuredOver(state);
        return over.isEmpty()
                ? ""
                : " " + over.get(0).label() + " carries "
                        + Words.kn(requireNonNull(over.get(0).forceKn()))
                        + " kN, allowed " + Words.kn(requireNonNull(over.get(0).allowedKn()))
                        + (over.size() == 1 ? "." : ", and is the worst of " + over.size() + " that are overloaded.");
    }

    /** An import may have shown that an instrument that had "never been heard" was. */
    private static @Nullable String presentSilence(Alarm alarm, SiteState state, Limits limits) {
        List<String> messages = new ArrayList<>();
        new StaleRule().check(state, limits, finding -> {
            if (finding.key().equals(alarm.key()) && finding.level() == Finding.Level.AMBER) {
                messages.add(finding.message().get());
            }
        });
        return messages.isEmpty() ? null : messages.get(0);
    }

    private static String toClear(Alarm alarm, SiteState state, Limits limits) {
        String wait = ", and clears after " + Numbers.format(limits.clearAfterS()) + " s under ";
        if (alarm.kind() == Alarm.Kind.SLAB_OVERLOAD) {
            return state.slab(alarm.floor(), alarm.subject()).stream()
                    .filter(slab -> slab.isCurrent() && slab.loadKpa() != null)
                    .map(slab -> " It now carries " + Words.kpa(requireNonNull(slab.loadKpa())) + " kN/m²" + wait
                            + Words.kpa((limits.slabAmber() - limits.clearMargin()) * slab.ceilingKpa()) + " kN/m²"
                            + (slab.workingGauges() < slab.gauges() ? " with all its gauges working." : ".")
                            + (Moment.of(state) == Moment.DURING_THE_POUR
                                    ? " Logging a change of load starts that wait again."
                                    : ""))
                    .collect(joining());
        }
        return state.props().stream()
                .filter(prop -> alarm.kind() == Alarm.Kind.PROP_OVERLOAD
                        && prop.floor().equals(alarm.floor())
                        && prop.id().equals(alarm.subject()))
                .filter(prop -> prop.forceKn() != null
                        && prop.allowedKn() != null
                        && prop.source() == PropState.Source.MEASURED)
                .map(prop -> " It now carries " + Words.kn(requireNonNull(prop.forceKn())) + " kN" + wait
                        + Words.kn((limits.propAmber() - limits.clearMargin()) * requireNonNull(prop.allowedKn()))
                        + " kN.")
                .collect(joining());
    }
}
