package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.state.Answer;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.ingest.text.Listing;

/** The sentence at the top of a report, which may be all that is read. */
record PourVerdict(String sentence, Answer.Level level) {
    private static final int MOST_NAMED = 3;

    boolean exceeded() {
        return level == Answer.Level.RED;
    }

    /** Loads that stayed within their limits are not the whole story if a zone was amber or uncertain at its peak. */
    static PourVerdict of(PourFacts facts) {
        PourVerdict loads = ofLoads(facts);
        List<String> doubtful = facts.governing().stream()
                .filter(zone -> facts.verdict(zone).level() == Answer.Level.AMBER
                        || (facts.verdict(zone).level() == Answer.Level.UNKNOWN
                                && loads.level == Answer.Level.OK
                                && !facts.atPeaks().isEmpty()))
                .map(zone ->
                        Wording.place(zone) + " (" + facts.verdict(zone).word().toLowerCase(Locale.ROOT) + ")")
                .toList();
        if (loads.exceeded() || doubtful.isEmpty()) {
            return loads;
        }
        return new PourVerdict(
                loads.sentence + " Look at " + Listing.of(doubtful, MOST_NAMED) + ".",
                facts.verdict(facts.governing().get(0)).level());
    }

    /** The gravest thing that is true. What was not checked never passes. */
    private static PourVerdict ofLoads(PourFacts facts) {
        List<String> over = exceeded(facts);
        if (!over.isEmpty()) {
            return new PourVerdict(
                    "A limit was exceeded. " + String.join(" ", over.subList(0, Math.min(MOST_NAMED, over.size())))
                            + (over.size() > MOST_NAMED
                                    ? " The tables have " + (over.size() - MOST_NAMED) + " more."
                                    : "")
                            + ownFloor(facts),
                    Answer.Level.RED);
        }
        // An ungauged prop's overload, or a prop that lost its load, is in no table of peaks.
        Optional<AlarmView> red = facts.alarms().stream()
                .filter(alarm -> alarm.severity() == Alarm.Severity.RED && alarm.kind() != Alarm.Kind.STORAGE)
                .findFirst();
        if (red.isPresent()) {
            return new PourVerdict(
                    "A red alarm was raised, though no measured peak is over its limit. It said: "
                            + red.get().message(),
                    Answer.Level.RED);
        }
        if (facts.isOnGround()) {
            return onGround(facts);
        }
        if (facts.slabs().stream().allMatch(slab -> slab.point() == null)
                || (facts.pour().backpropLevels() > 0
                        && facts.props().stream().allMatch(prop -> prop.point() == null))) {
            return new PourVerdict("No load was measured.", Answer.Level.UNKNOWN);
        }
        if (!facts.slabs().stream().allMatch(slab -> wasAlwaysChecked(slab, facts.period()))) {
            return new PourVerdict("Not every slab could be checked.", Answer.Level.UNKNOWN);
        }
        boolean gaps = !facts.gaps().isEmpty();
        if (facts.props().stream()
                .anyMatch(prop -> prop.point() != null && prop.point().limit() == null)) {
            return new PourVerdict(
                    "The slabs stayed within their limits" + (gaps ? " when measured" : "")
                            + ", but not every prop could be checked.",
                    Answer.Level.UNKNOWN);
        }
        if (gaps) {
            return new PourVerdict(
                    "Every measured load stayed within its limit, but there are gaps in the data.",
                    Answer.Level.UNKNOWN);
        }
        return new PourVerdict("Every measured load stayed within its limit.", Answer.Level.OK);
    }

    /** The new floor is in no table of peaks, so its own overload, as when it is struck too young, must be said here. */
    private static String ownFloor(PourFacts facts) {
        return facts.alarms().stream()
                .filter(alarm -> alarm.severity() == Alarm.Severity.RED
                        && alarm.kind() == Alarm.Kind.SLAB_OVERLOAD
                        && alarm.floor().equals(facts.pour().floor().id()))
                .findFirst()
                .map(alarm -> " The new floor was over its own limit too: " + alarm.finding())
                .orElse("");
    }

    private static PourVerdict onGround(PourFacts facts) {
        List<TrendPoint> measured = facts.props().stream()
                .map(PourFacts.Peak::point)
                .filter(Objects::nonNull)
                .toList();
        if (measured.isEmpty()) {
            return new PourVerdict("No load was measured.", Answer.Level.UNKNOWN);
        }
        if (measured.stream().anyMatch(point -> point.limit() == null)) {
            return new PourVerdict(
                    "The gauged legs have no stated capacity, so they could not be checked.", Answer.Level.UNKNOWN);
        }
        return new PourVerdict(
                "Every measured leg stayed within its limit"
                        + (facts.gaps().isEmpty() ? "." : ", but there are gaps in the data."),
                facts.gaps().isEmpty() ? Answer.Level.OK : Answer.Level.UNKNOWN);
    }

    /** A sentence for each peak that was over its limit, the furthest over first. */
    private static List<String> exceeded(PourFacts facts) {
        List<Map.Entry<Double, String>> over = new ArrayList<>();
        for (PourFacts.Peak slab : facts.slabs()) {
            TrendPoint at = slab.point();
            if (at != null && (slab.utilisation() > 1 || facts.isOverServiceLoad(slab))) {
                double limitKpa = requireNonNullElse(
                        at.limit(), facts.site().floor(slab.floor()).serviceKpa());
                over.add(Map.entry(
                        at.most() / limitKpa,
                        Wording.place(slab) + " carried " + Wording.kpa(at.most()) + " kN/m², "
                                + (at.limit() == null ? "service load " : "limit ") + Wording.kpa(limitKpa) + "."));
            }
        }
        for (PourFacts.Peak prop : facts.props()) {
            TrendPoint at = prop.point();
            if (at != null && prop.utilisation() > 1) {
                over.add(Map.entry(
                        prop.utilisation(),
                        facts.name(prop) + " carried " + Wording.kn(at.most()) + " kN, allowed "
                                + Wording.kn(at.limit()) + "."));
            }
        }
        facts.punching().stream()
                .filter(column -> column.use() > 1)
                .forEach(column -> over.add(Map.entry(column.use(), CheckSections.measured(column))));
        return over.stream()
                .sorted(Map.Entry.<Double, String>comparingByKey().reversed())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static boolean wasAlwaysChecked(PourFacts.Peak slab, PourFacts.Period period) {
        return slab.point() != null
                && slab.trend().stream()
                        .filter(point -> point.timeMs() >= period.start().toEpochMilli())
                        .allMatch(point -> point.limit() != null);
    }
}
