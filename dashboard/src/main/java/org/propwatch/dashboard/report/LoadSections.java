package org.propwatch.dashboard.report;

import static org.propwatch.dashboard.report.Wording.place;

import java.time.Duration;
import java.time.Instant;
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
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Verdict;
import org.propwatch.analysis.units.Measure;

/** The parts of a report that show what the slabs and props carried. */
final class LoadSections {
    private static final int MOST_GOVERNING = 5;

    /** A pour that would have under a quarter of a chart's width gets one of its own too. */
    private static final int LEAST_PART_OF_A_CHART = 4;

    private final PourFacts facts;
    private final Site site;
    private final Paper paper;

    LoadSections(PourFacts facts, Paper paper) {
        this.facts = facts;
        this.paper = paper;
        site = facts.site();
    }

    /** The few zones that decide the verdict. */
    void governing() {
        zones(
                "Governing zones, kN/m²",
                facts.governing().stream().limit(MOST_GOVERNING).toList());
        if (facts.slabs().stream().anyMatch(slab -> facts.basis(slab).equals("inferred"))) {
            paper.text(
                    "Measured: a gauge was working in the zone. Inferred: it had none, so its load comes from gauges elsewhere, through the model.");
        }
        if (facts.governing().stream().limit(MOST_GOVERNING).anyMatch(facts::peakedInStrike)) {
            paper.text(
                    "A peak during the strike errs on the safe side. Where no gauge shows how much of the falsework has come out, the band runs from none of its load to all of it.");
        }
    }

    void write() {
        plan();
        charts();
        props();
        if (facts.slabs().size() > Math.min(MOST_GOVERNING, facts.governing().size())) {
            zones("Peak load in every zone, kN/m²", facts.slabs());
        }
    }

    private void plan() {
        Floor support = site.below(facts.pour().floor());
        if (support.plan() != null) {
            PlanFigure figure = new PlanFigure(support.plan());
            paper.heading("Plan of " + support.id(), figure.height());
            figure.write(paper, support, facts);
        }
    }

    private void zones(String heading, List<PourFacts.Peak> zones) {
        if (!zones.isEmpty()) {
            paper.heading(heading, 70);
            paper.table(
                    new float[] {0.8f, 1.3f, 0.85f, 1.7f, 1.2f, 0.85f, 1.35f, 2.05f, 1.5f, 1.5f},
                    List.of(
                            "Floor",
                            "Zone",
                            "Peak",
                            "95% band",
                            "Predicted",
                            "Limit",
                            "Of limit",
                            "When",
                            "Known as",
                            "At its peak"),
                    zones.stream()
                            .map(zone -> Stream.concat(
                                            row(zone, Measure.LOAD, facts.isOverServiceLoad(zone)).stream(),
                                            Stream.of(facts.basis(zone), inWords(facts.verdict(zone))))
                                    .toList())
                            .toList());
        }
    }

    private static String inWords(Verdict verdict) {
        return switch (verdict.level()) {
            case OK -> "Within limit";
            case UNKNOWN -> verdict.word();
            case AMBER -> "Amber: " + verdict.word().toLowerCase(Locale.ROOT);
            case RED -> Paper.RED_ALARM + verdict.word().toLowerCase(Locale.ROOT);
        };
    }

    private void props() {
        if (!facts.props().isEmpty()) {
            paper.heading("Peak forces in gauged " + (facts.isOnGround() ? "legs" : "props") + ", kN", 70);
            paper.table(
                    new float[] {1, 1.4f, 1, 1.8f, 1.2f, 1, 1.5f, 2.2f},
                    List.of(
                            "Floor",
                            facts.isOnGround() ? "Leg" : "Prop",
                            "Peak",
                            "95% band",
                            "Predicted",
                            "Limit",
                            "Of limit",
                            "When"),
                    facts.props().stream()
                            .map(prop -> row(prop, Measure.FORCE, false))
                            .toList());
        }
    }

    private List<String> row(PourFacts.Peak peak, Measure measure, boolean overServiceLoad) {
        Function<@Nullable Double, String> number = value -> paper.figure(measure, value);
        TrendPoint at = peak.point();
        if (at == null) {
            return List.of(peak.floor(), peak.id(), "no data", "", number.apply(peak.predicted()), "", "", "");
        }
        return List.of(
                peak.floor(),
                peak.id(),
                number.apply(at.most()),
                band(at, number),
                number.apply(peak.predicted()),
                number.apply(at.limit()),
                overServiceLoad ? Paper.OVER + "service load" : shareOfLimit(peak, at),
                site.localTime(Instant.ofEpochMilli(at.timeMs())));
    }

    private static String band(TrendPoint at, Function<@Nullable Double, String> number) {
        if (at.low() == null || at.high() == null || at.high() - at.low() < 0.005) {
            return "";
        }
        return number.apply(PourFacts.atHighest(at, at.low())) + " to "
                + number.apply(PourFacts.atHighest(at, at.high()));
    }

    private static String shareOfLimit(PourFacts.Peak peak, TrendPoint at) {
        if (at.limit() == null) {
            return "not checked";
        }
        return (peak.utilisation() > 1 ? Paper.OVER : "") + Math.round(100 * peak.utilisation()) + "%";
    }

    private void charts() {
        if (Stream.concat(facts.slabs().stream(), facts.props().stream()).allMatch(peak -> peak.point() == null)) {
            return;
        }
        paper.heading(
                facts.isOnGround()
                        ? "The heaviest gauged leg"
                        : "The worst zone of each slab, the heaviest prop of each level, and any that lost its load",
                ChartFigure.HEIGHT);
        worstOfEachFloor(facts.slabs()).forEach(zone -> chart(zone, place(zone), Measure.LOAD, facts.basis(zone)));
        Stream.concat(
                        worstOfEachFloor(facts.props()),
                        facts.props().stream().filter(this::lostItsLoad).limit(MOST_GOVERNING))
                .distinct()
                .forEach(prop -> chart(prop, facts.name(prop), Measure.FORCE, "measured"));
    }

    private boolean lostItsLoad(PourFacts.Peak prop) {
        return prop.point() != null
                && facts.alarms().stream()
                        .anyMatch(alarm -> alarm.kind() == Alarm.Kind.PROP_UNLOADED
                                && alarm.floor().equals(prop.floor())
                                && alarm.subject().equals(prop.id()));
    }

    private void chart(PourFacts.Peak peak, String name, Measure measure, String basis) {
        String title = name + ", " + paper.units.symbol(measure);
        PourFacts.Period whole = facts.period();
        Instant hourAfter = whole.end() == null ? whole.to() : whole.end().plusSeconds(3600);
        if (Duration.between(whole.from(), hourAfter)
                        .multipliedBy(LEAST_PART_OF_A_CHART)
                        .compareTo(Duration.between(whole.from(), whole.to()))
                < 0) {
            PourFacts.Period pour = new PourFacts.Period(whole.from(), whole.start(), whole.end(), hourAfter, false);
            chartOver(pour, peak, title + ": the pour", measure, basis);
        }
        chartOver(whole, peak, title, measure, basis);
    }

    private void chartOver(PourFacts.Period period, PourFacts.Peak peak, String title, Measure measure, String basis) {
        // Readings taken by hand may be days apart and not stale, but a line between them would show loads that nobody
        // measured.
        long gapMs = Math.min(
                        Duration.ofHours(3).toMillis(),
                        Math.round(1000 * site.limits().staleAfterS()))
                + 120_000;
        List<TrendPoint> points = peak.trend().stream()
                .filter(point -> point.timeMs() <= period.to().toEpochMilli())
                .toList();
        if (!points.isEmpty()) {
            paper.drawing(
                    ChartFigure.HEIGHT,
                    canvas -> new ChartFigure(points, period, gapMs, value -> paper.units.of(measure, value))
                            .draw(paper, canvas, title, basis, site.timezone()));
        }
    }

    private static Stream<PourFacts.Peak> worstOfEachFloor(List<PourFacts.Peak> peaks) {
        return peaks.stream()
                .filter(peak -> peak.point() != null)
                .collect(Collectors.toMap(
                        PourFacts.Peak::floor,
                        peak -> peak,
                        BinaryOperator.maxBy(Comparator.comparingDouble(PourFacts.Peak::utilisation)),
                        LinkedHashMap::new))
                .values()
                .stream();
    }
}
