package org.propwatch.dashboard.report;

import java.util.stream.Stream;
import org.propwatch.analysis.alarm.Alarm;

/** The sentence at the top of a report, which may be all that is read. */
record Verdict(String sentence, boolean exceeded) {
    /** The gravest thing that is true. What was not checked never passes. */
    static Verdict of(PourFacts facts) {
        if (Stream.concat(facts.slabs().stream(), facts.props().stream()).anyMatch(peak -> peak.utilisation() > 1)
                || facts.slabs().stream().anyMatch(facts::isOverServiceLoad)) {
            return new Verdict("A limit was exceeded.", true);
        }
        // An ungauged prop's overload, or a prop that lost its load, is in no table of peaks.
        if (facts.alarms().stream()
                .anyMatch(alarm -> alarm.severity() == Alarm.Severity.RED && alarm.kind() != Alarm.Kind.STORAGE)) {
            return new Verdict("A red alarm was raised, though no measured peak is over its limit.", true);
        }
        if (facts.slabs().stream().allMatch(slab -> slab.point() == null)
                || (facts.pour().backpropLevels() > 0
                        && facts.props().stream().allMatch(prop -> prop.point() == null))) {
            return new Verdict("No load was measured.", false);
        }
        if (!facts.slabs().stream().allMatch(slab -> wasAlwaysChecked(slab, facts.period()))) {
            return new Verdict("Not every slab could be checked.", false);
        }
        boolean gaps = !facts.gaps().isEmpty();
        if (facts.props().stream()
                .anyMatch(prop -> prop.point() != null && prop.point().limit() == null)) {
            return new Verdict(
                    "The slabs stayed within their limits" + (gaps ? " when measured" : "")
                            + ", but not every prop could be checked.",
                    false);
        }
        if (gaps) {
            return new Verdict("Every measured load stayed within its limit, but there are gaps in the data.", false);
        }
        return new Verdict("Every measured load stayed within its limit.", false);
    }

    private static boolean wasAlwaysChecked(PourFacts.Peak slab, PourFacts.Period period) {
        return slab.point() != null
                && slab.trend().stream()
                        .filter(point -> point.timeMs() >= period.start().toEpochMilli())
                        .allMatch(point -> point.limit() != null);
    }
}
