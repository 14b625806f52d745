package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.propwatch.dashboard.report.Wording.words;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.propwatch.analysis.happening.Happening;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.dashboard.permit.Permit;

/** The parts of a report that say what people did and were told, what the gauges found, and when the gauges were silent. */
final class RecordSections {
    private static final int MOST_GAPS = 60;

    /** Long enough to take in the zeroing and the backprops going in. */
    private static final Duration LEAD_UP = Duration.ofDays(7);

    private final PourFacts facts;
    private final Site site;
    private final Paper paper;

    RecordSections(PourFacts facts, Paper paper) {
        this.facts = facts;
        this.paper = paper;
        site = facts.site();
    }

    void write() {
        events();
        found();
        alarms();
        permits();
        gaps();
    }

    private void events() {
        Stage atStart = new Timeline(site).at(facts.period().start().toEpochMilli());
        Set<Long> zerosMs = atStart.fittings().stream()
                .map(fitting -> atStart.zeroOf(fitting.instrument()))
                .filter(Objects::nonNull)
                .map(Stage.Zero::atMs)
                .collect(Collectors.toSet());
        section(
                "Events",
                "None was logged.",
                new float[] {1.9f, 5, 3.2f},
                List.of("When", "What happened", "Reason given"),
                facts.log().stream()
                        .filter(logged -> logged.withdrawn() == null && isListed(logged.event(), zerosMs))
                        .sorted(Comparator.comparing(logged -> logged.event().at()))
                        .map(logged -> List.of(
                                site.localTime(logged.event().at()),
                                EventSentence.of(logged.event(), paper.units),
                                requireNonNullElse(logged.reason(), "")))
                        .toList());
    }

    /** @param zerosMs those that the pour's forces rest on, which are listed however old */
    private boolean isListed(Event event, Set<Long> zerosMs) {
        if ((event instanceof Event.Zero || event instanceof Event.ZeroInPlace)
                && zerosMs.contains(event.at().toEpochMilli())) {
            return true;
        }
        return (!(event instanceof Event.Placed placed)
                        || placed.pour().equals(facts.pour().id()))
                && !event.at().isBefore(facts.period().start().minus(LEAD_UP))
                && !event.at().isAfter(facts.period().to().plusMillis(1));
    }

    private void found() {
        section(
                "Found by the gauges",
                "The gauges showed no change that could be named.",
                new float[] {1.9f, 5.5f, 2.7f},
                List.of("First shown", "What the gauges showed, as last estimated", "In the log"),
                facts.found().stream()
                        .map(found -> List.of(
                                site.localTime(found.at()),
                                paper.units.sentence(found.message()),
                                paper.units.sentence(logged(found))))
                        .toList());
    }

    private String logged(Happening found) {
        Instant at = found.loggedAt();
        Double kpa = found.loggedKpa();
        if (at == null) {
            return found.status() == Happening.Status.OVER
                    ? "Not logged. The gauges later ceased to show it."
                    : "Not logged.";
        }
        long minutes = Duration.between(found.at(), at).toMinutes();
        return site.localTime(at)
                + (minutes == 0 ? "" : ", " + Math.abs(minutes) + " min " + (minutes < 0 ? "earlier" : "later"))
                + (kpa == null ? "" : String.format(Locale.ROOT, ": %+.2f kN/m²", kpa))
                + (found.status() == Happening.Status.UNLOGGED ? ". The rest is not logged." : ".");
    }

    private void alarms() {
        section(
                "Alarms",
                "None was raised.",
                new float[] {1.5f, 1, 6, 1.5f, 2.2f},
                List.of("Raised", "Severity", "What it said at the time", "Cleared", "Acknowledged"),
                facts.alarms().stream()
                        .map(alarm -> List.of(
                                site.localTime(alarm.raisedAt()),
                                words(alarm.severity()),
                                paper.units.sentence(alarm.message())
                                        + (alarm.recomputed() ? " Found afterwards, on recomputing." : ""),
                                alarm.clearedAt() == null
                                        ? "no"
                                        : site.localTime(alarm.clearedAt())
                                                + (alarm.endedBy() == null ? "" : ", by " + alarm.endedBy()),
                                alarm.acknowledgedAt() == null
                                        ? "no"
                                        : alarm.acknowledgedBy() + ", " + site.localTime(alarm.acknowledgedAt())
                                                + (requireNonNull(alarm.note()).isEmpty() ? "" : ": " + alarm.note())))
                        .toList());
    }

    private void permits() {
        section(
                "Permits",
                "None is on record.",
                new float[] {1.4f, 2.2f, 1.8f, 5},
                List.of("Permit", "Signed by", "Signed", "Checks"),
                facts.permits().stream()
                        .map(permit -> List.of(
                                permit.id() + paper.units.heading(", to " + words(permit.kind())),
                                permit.signedBy(),
                                site.localTime(permit.signedAt()),
                                permit.checks().stream().allMatch(Permit.Check::passed)
                                        ? permit.checks().stream()
                                                .filter(Permit.Check::notChecked)
                                                .findFirst()
                                                .map(left -> "Passed, with these not checked: "
                                                        + paper.units.sentence(left.detail()))
                                                .orElse("All passed.")
                                        : permit.checks().stream()
                                                        .filter(check -> !check.passed())
                                                        .map(check -> paper.units.sentence(
                                                                check.name() + " failed: " + check.detail()))
                                                        .collect(joining(" "))
                                                + " Reason given: " + permit.reason()))
                        .toList());
        if (!facts.permits().isEmpty()
                && Permit.isMissing(
                        new Event.PourStart(facts.period().start(), facts.pour().id()), facts.permits())) {
            paper.text("The pour started with no valid permit to load.");
        }
    }

    private void gaps() {
        section(
                "Data gaps",
                "No gauged prop was without a force for longer than the site allows.",
                new float[] {1, 1, 2, 2},
                List.of("Floor", "Prop", "From", "To"),
                facts.gaps().stream()
                        .limit(MOST_GAPS)
                        .map(gap ->
                                List.of(gap.floor(), gap.prop(), site.localTime(gap.from()), site.localTime(gap.to())))
                        .toList());
        if (facts.gaps().size() > MOST_GAPS) {
            paper.text("And " + (facts.gaps().size() - MOST_GAPS) + " more.");
        }
    }

    private void section(String heading, String ifEmpty, float[] widths, List<String> header, List<List<String>> rows) {
        paper.heading(heading, rows.isEmpty() ? 10 : 60);
        if (rows.isEmpty()) {
            paper.text(ifEmpty);
        } else {
            paper.table(widths, header, rows);
        }
    }
}
