package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.dashboard.permit.Permit;
import org.propwatch.ingest.text.Numbers;

/** Lays out the report of one pour. */
public final class PourReport {
    private static final int MOST_GAPS = 60;

    /** Long enough to take in the zeroing and the backprops going in. */
    private static final Duration LEAD_UP = Duration.ofDays(7);

    private final PourFacts facts;
    private final Site site;
    private final Pour pour;
    private final Paper paper;

    private PourReport(PourFacts facts, String footer) {
        this.facts = facts;
        site = facts.site();
        pour = facts.pour();
        paper = new Paper(site.name() + ": pour " + pour.id(), footer);
    }

    /** @param siteFile which site file it was made from: its version, or its name and checksum */
    public static byte[] pdf(PourFacts facts, String softwareVersion, String siteFile) {
        PourReport report = new PourReport(
                facts,
                "PropWatch " + softwareVersion + ". Site " + facts.site().id() + ", site file " + siteFile
                        + ". Times are in " + facts.site().timezone() + ".");
        report.summary();
        report.inputs();
        report.plan();
        report.peaks();
        report.charts();
        report.events();
        report.alarms();
        report.permits();
        report.gaps();
        report.assumptions();
        return report.paper.finish();
    }

    private void summary() {
        PourFacts.Period period = facts.period();
        paper.text((site.rehearsal() ? "REHEARSAL: these readings were simulated or replayed. " : "") + "Started "
                + time(period.start())
                + (period.end() == null ? " and not yet ended" : ", ended " + time(period.end()))
                + ". This report runs to " + time(period.to().plusMillis(period.struck() ? 1 : 0))
                + (period.struck() ? ", when the floor was struck." : "; the floor had not been struck."));
        PourFacts.Peak worst = facts.slabs().stream()
                .max(Comparator.comparingDouble(PourFacts.Peak::utilisation))
                .orElse(null);
        TrendPoint point = worst == null ? null : worst.point();
        boolean over =
                Stream.concat(facts.slabs().stream(), facts.props().stream()).anyMatch(peak -> peak.utilisation() > 1);
        boolean unchecked = facts.slabs().stream()
                .anyMatch(peak -> peak.point() == null
                        || peak.trend().stream()
                                .anyMatch(each -> each.limit() == null
                                        && each.timeMs() >= period.start().toEpochMilli()));
        boolean propsUnchecked = facts.props().stream()
                .anyMatch(peak -> peak.point() != null && peak.point().limit() == null);
        paper.verdict(
                over
                        ? "A limit was exceeded."
                        : point == null
                                ? "No load was measured."
                                : unchecked
                                        ? "Not every slab could be checked."
                                        : propsUnchecked
                                                ? "The slabs stayed within their limits"
                                                        + (facts.gaps().isEmpty() ? "" : " when measured")
                                                        + ", but not every prop could be checked."
                                                : facts.gaps().isEmpty()
                                                        ? "Every measured load stayed within its limit."
                                                        : "Every measured load stayed within its limit, but there are gaps in the data.",
                over);
        if (worst != null && point != null) {
            paper.text("The worst slab load, against its limit, was " + kpa(point.most()) + " kN/m², on "
                    + place(worst) + " at " + time(Instant.ofEpochMilli(point.timeMs()))
                    + ". The prediction was " + kpa(worst.predicted()) + " and the limit " + kpa(point.limit())
                    + ". Alarms: " + facts.alarms().size() + ", of which "
                    + facts.alarms().stream()
                            .filter(alarm -> alarm.severity() == Alarm.Severity.RED)
                            .count() + " red.");
        }
    }

    private void inputs() {
        paper.heading("Site and inputs", 100);
        paper.text("Floor " + pour.floor().id() + ", "
                + Numbers.format(pour.floor().thicknessMm()) + " mm thick" + (pour.area() == null ? "" : ", in part")
                + ". Concrete " + kpa(pour.concreteKpa())
                + ", working load " + kpa(pour.workingKpa()) + " and falsework " + kpa(pour.falseworkKpa())
                + " kN/m². Levels of backprops: " + pour.backpropLevels()
                + ". Prediction: "
                + (facts.prediction() == null ? "none" : facts.prediction().method()) + ".");
        List<List<String>> rows = new ArrayList<>();
        for (String id :
                facts.slabs().stream().map(PourFacts.Peak::floor).distinct().toList()) {
            Floor floor = site.floor(id);
            FloorState state = Names.pick("floor", id, facts.atEnd().floors(), FloorState::id);
            PropSet props = state.backpropsInstalled() == 0 ? null : floor.backprops();
            rows.add(List.of(
                    id,
                    Numbers.format(floor.thicknessMm()),
                    kpa(floor.serviceKpa()),
                    kn(state.ageDays()),
                    kn(state.cubeMpa())
                            + (state.strengthSource() == null ? "" : " (" + words(state.strengthSource()) + ")"),
                    kpa(state.limitKpa()),
                    props == null
                            ? "none"
                            : state.backpropsInstalled() + " " + props.type().id() + ", " + kn(props.preloadKn())
                                    + " kN preload, " + props.instruments().size() + " gauged"));
        }
        paper.table(
                new float[] {1, 1.2f, 1.2f, 1, 1.8f, 1.2f, 4},
                List.of(
                        "Slab",
                        "Thickness mm",
                        "Service kN/m²",
                        "Age days",
                        "Strength MPa",
                        "Limit kN/m²",
                        "Backprops under it"),
                rows);
    }

    private void plan() {
        Floor support = site.below(pour.floor());
        if (support.plan() != null) {
            PlanFigure figure = new PlanFigure(support.plan());
            paper.heading("Plan of " + support.id(), figure.height());
            paper.drawing(figure.height(), canvas -> figure.draw(paper, canvas, support, facts.slabs()));
        }
    }

    private void peaks() {
        paper.heading("Peak slab loads, kN/m²", 70);
        peaks(facts.slabs(), "Zone", PourReport::kpa);
        paper.heading("Peak forces in gauged props, kN", 70);
        peaks(facts.props(), "Prop", PourReport::kn);
    }

    private void peaks(List<PourFacts.Peak> peaks, String subject, Function<@Nullable Double, String> number) {
        paper.table(
                new float[] {1, 1.4f, 1, 1.8f, 1.2f, 1, 1.5f, 2.2f},
                List.of("Floor", subject, "Peak", "95% band", "Predicted", "Limit", "Of limit", "When"),
                peaks.stream()
                        .map(peak -> {
                            TrendPoint at = peak.point();
                            return at == null
                                    ? List.of(
                                            peak.floor(),
                                            peak.id(),
                                            "no data",
                                            "",
                                            number.apply(peak.predicted()),
                                            "",
                                            "",
                                            "")
                                    : List.of(
                                            peak.floor(),
                                            peak.id(),
                                            number.apply(at.most()),
                                            at.low() == null || at.high() == null || at.high() - at.low() < 0.005
                                                    ? ""
                                                    : number.apply(at.low() + at.most() - at.value()) + " to "
                                                            + number.apply(at.high() + at.most() - at.value()),
                                            number.apply(peak.predicted()),
                                            number.apply(at.limit()),
                                            at.limit() == null
                                                    ? "not checked"
                                                    : (peak.utilisation() > 1 ? "OVER, " : "")
                                                            + Math.round(100 * peak.utilisation()) + "%",
                                            time(Instant.ofEpochMilli(at.timeMs())));
                        })
                        .toList());
    }

    private void charts() {
        paper.heading("The worst zone of each slab, and the heaviest prop of each level", ChartFigure.HEIGHT);
        charts(facts.slabs(), peak -> place(peak) + ", kN/m²");
        charts(facts.props(), peak -> "Prop " + peak.id() + " under " + peak.floor() + ", kN");
    }

    private void charts(List<PourFacts.Peak> peaks, Function<PourFacts.Peak, String> title) {
        // Readings taken by hand may be days apart and not stale, but a line between them would show loads that nobody
        // measured.
        long gapMs = Math.min(
                        Duration.ofHours(3).toMillis(),
                        Math.round(1000 * site.limits().staleAfterS()))
                + 120_000;
        peaks.stream()
                .filter(peak -> peak.point() != null)
                .collect(Collectors.toMap(
                        PourFacts.Peak::floor,
                        peak -> peak,
                        BinaryOperator.maxBy(Comparator.comparingDouble(PourFacts.Peak::utilisation)),
                        LinkedHashMap::new))
                .values()
                .forEach(peak -> paper.drawing(
                        ChartFigure.HEIGHT,
                        canvas -> new ChartFigure(peak.trend(), facts.period(), gapMs)
                                .draw(paper, canvas, title.apply(peak), site.timezone())));
    }

    private void events() {
        section(
                "Events",
                "None was logged.",
                new float[] {1.7f, 1.8f, 6},
                List.of("When", "Event", "Details"),
                site.events().stream()
                        .filter(event -> !(event instanceof Event.Placed)
                                && !event.at().isBefore(facts.period().start().minus(LEAD_UP))
                                && !event.at().isAfter(facts.period().to().plusMillis(1)))
                        .sorted(Comparator.comparing(Event::at))
                        .map(event -> List.of(
                                time(event.at()),
                                event.type().replace('_', ' '),
                                event.fields().entrySet().stream()
                                        .filter(field -> !List.of("at", "type").contains(field.getKey()))
                                        .map(field -> field.getKey() + ": " + field.getValue())
                                        .collect(joining(", "))))
                        .toList());
    }

    private void alarms() {
        section(
                "Alarms",
                "None was raised.",
                new float[] {1.5f, 1, 6, 1.5f, 2.2f},
                List.of("Raised", "Severity", "Message", "Cleared", "Acknowledged"),
                facts.alarms().stream()
                        .map(alarm -> List.of(
                                time(alarm.raisedAt()),
                                words(alarm.severity()),
                                alarm.message() + (alarm.recomputed() ? " Found afterwards, on recomputing." : ""),
                                alarm.clearedAt() == null ? "no" : time(alarm.clearedAt()),
                                alarm.acknowledgedAt() == null
                                        ? "no"
                                        : alarm.acknowledgedBy() + ", " + time(alarm.acknowledgedAt())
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
                                permit.id() + ", to " + words(permit.kind()),
                                permit.signedBy(),
                                time(permit.signedAt()),
                                permit.checks().stream().allMatch(Permit.Check::passed)
                                        ? "All passed."
                                        : permit.checks().stream()
                                                        .filter(check -> !check.passed())
                                                        .map(check -> check.name() + " failed: " + check.detail())
                                                        .collect(joining(" "))
                                                + " Reason given: " + permit.reason()))
                        .toList());
        if (!facts.permits().isEmpty()
                && Permit.isMissing(new Event.PourStart(facts.period().start(), pour.id()), facts.permits())) {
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
                        .map(gap -> List.of(gap.floor(), gap.prop(), time(gap.from()), time(gap.to())))
                        .toList());
        if (facts.gaps().size() > MOST_GAPS) {
            paper.text("And " + (facts.gaps().size() - MOST_GAPS) + " more.");
        }
    }

    private void assumptions() {
        paper.heading("Assumptions", 90);
        paper.text(
                "Slab loads are means over a zone, unfactored and with self weight, by equilibrium of the declared loads and the prop forces. Ungauged props are inferred"
                        + " from the gauged ones through the model. Hardened concrete weighs 24 kN/m³. A peak is the highest load, unless only a lower one was over the limit of its time. The limit is the agreed limit, or else the load at which the loading or the"
                        + " cracking factor reaches 1. Punching shear, local moments, creep and shrinkage are not checked. Predicted figures in the tables leave out temperature;"
                        + " the dashed lines include it.");
        if (facts.prediction() != null) {
            paper.text(String.join(" ", facts.prediction().notes()));
        }
        paper.text("PropWatch is an aid to the temporary works engineer's judgement, not a certified safety system.");
    }

    private void section(String heading, String ifEmpty, float[] widths, List<String> header, List<List<String>> rows) {
        paper.heading(heading, rows.isEmpty() ? 10 : 60);
        if (rows.isEmpty()) {
            paper.text(ifEmpty);
        } else {
            paper.table(widths, header, rows);
        }
    }

    private static String place(PourFacts.Peak slab) {
        return slab.id().equals(Tiling.WHOLE_FLOOR) ? slab.floor() : slab.floor() + " " + slab.id();
    }

    private String time(Instant time) {
        return site.localTime(time);
    }

    private static String words(Enum<?> constant) {
        return Names.of(constant).replace('_', ' ');
    }

    static String kpa(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.2f", value);
    }

    static String kn(@Nullable Double value) {
        return value == null ? "unknown" : String.format(Locale.ROOT, "%.1f", value);
    }
}
