package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.dashboard.report.Wording.kn;
import static org.propwatch.dashboard.report.Wording.kpa;
import static org.propwatch.dashboard.report.Wording.place;
import static org.propwatch.dashboard.report.Wording.words;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.answer.AlarmView;
import org.propwatch.ingest.text.Numbers;

/** Lays out the report of one pour. */
public final class PourReport {
    private final PourFacts facts;
    private final Site site;
    private final Pour pour;
    private final Paper paper;

    private PourReport(PourFacts facts, String footer, Units units) {
        this.facts = facts;
        site = facts.site();
        pour = facts.pour();
        paper = new Paper(site.name() + ": pour " + pour.id(), footer, units);
    }

    /** @param siteFile which site file it was made from: its version, or its name and checksum */
    public static byte[] pdf(PourFacts facts, String softwareVersion, String siteFile) {
        return of(facts, softwareVersion, siteFile, facts.site().units()).pdf();
    }

    /** The sentence that the report opens with, in SI, and how grave it is. */
    public static Answer verdict(PourFacts facts) {
        PourVerdict verdict = PourVerdict.of(facts);
        return new Answer(verdict.level(), verdict.sentence(), "");
    }

    public static Printed of(PourFacts facts, String softwareVersion, String siteFile, Units units) {
        PourReport report = new PourReport(
                facts,
                "PropWatch " + softwareVersion + ". Site " + facts.site().id() + ", site file " + siteFile
                        + ". Times are in " + facts.site().timezone() + ".",
                units);
        CheckSections checks = new CheckSections(facts.prediction(), facts.punching(), report.paper);
        report.summary();
        checks.governing();
        LoadSections loads = new LoadSections(facts, report.paper);
        loads.governing();
        report.paper.signatures("Site engineer", "Temporary works coordinator");
        loads.write();
        report.inputs();
        checks.table();
        new RecordSections(facts, report.paper).write();
        report.assumptions();
        checks.working();
        return report.paper.finish();
    }

    private void summary() {
        PourFacts.Period period = facts.period();
        paper.text((site.rehearsal()
                        ? "REHEARSAL: these readings were simulated or replayed, and only acknowledgements carry the real time. "
                        : "")
                + "Started "
                + site.localTime(period.start())
                + (period.end() == null ? " and not yet ended" : ", ended " + site.localTime(period.end()))
                + ". This report runs to " + site.localTime(period.to().plusMillis(period.struck() ? 1 : 0))
                + (period.struck() ? ", when it was struck." : "; it had not been struck."));
        PourVerdict verdict = PourVerdict.of(facts);
        paper.verdict(verdict.sentence(), verdict.exceeded());
        facts.slabs().stream()
                .filter(slab -> slab.point() != null)
                .max(Comparator.comparingDouble(facts::rank))
                .ifPresent(this::worst);
        if (facts.isOnGround()) {
            paper.text(
                    "The pour bore on the ground. The ground, and falsework legs that the site file does not list, were not checked.");
        }
        List<String> later = facts.laterParts(period.to().toEpochMilli());
        if (!later.isEmpty()) {
            paper.text(
                    "More of " + pour.floor().id() + " was poured before this part was struck: "
                            + String.join(", ", later)
                            + ". The peaks include that load, and each is compared with the prediction for the parts that had started by its time.");
        }
    }

    private void worst(PourFacts.Peak slab) {
        TrendPoint point = requireNonNull(slab.point());
        String service = facts.isOverServiceLoad(slab)
                ? ", but no more than the service load of "
                        + kpa(site.floor(slab.floor()).serviceKpa()) + " kN/m²"
                : "";
        List<String> later = facts.laterParts(point.timeMs());
        paper.text("The worst slab load under the pour, against its limit, was " + kpa(point.most()) + " kN/m²"
                + (facts.isMeasured(slab) || facts.basis(slab).isEmpty() ? "" : " (" + facts.basis(slab) + ")")
                + ", on " + place(slab) + " at " + site.localTime(Instant.ofEpochMilli(point.timeMs()))
                + ". The prediction" + (later.isEmpty() ? "" : ", with " + String.join(" and ", later) + " poured too,")
                + " was " + load(slab.predicted()) + " and the limit " + load(point.limit()) + service
                + "." + doubt(slab, point) + " " + alarms());
    }

    /** A peak that is over its limit is stated as a fact above, so what it rests on is said beside it. */
    private String doubt(PourFacts.Peak slab, TrendPoint point) {
        Double lowKpa = point.low() == null ? null : PourFacts.atHighest(point, point.low());
        if (lowKpa == null || point.limit() == null || slab.utilisation() <= 1 || lowKpa >= point.limit()) {
            return "";
        }
        return " That peak is not certain: it "
                + (facts.workingGauges(slab) == 1 ? "rests on one gauge, and " : "")
                + "could have been as low as " + kpa(lowKpa) + " kN/m².";
    }

    /** Those from one cause count as one, as they do on the Alarms tab and in messages. */
    private String alarms() {
        Function<AlarmView, String> cause = alarm -> requireNonNullElse(alarm.cause(), alarm.id());
        long all = facts.alarms().stream().map(cause).distinct().count();
        long red = facts.alarms().stream()
                .filter(alarm -> alarm.severity() == Alarm.Severity.RED)
                .map(cause)
                .distinct()
                .count();
        long more = facts.alarms().size() - all;
        return "Alarms: " + all + ", of which " + red + " red"
                + (more == 0
                        ? "."
                        : ", with " + more + (more == 1 ? " more finding" : " more findings")
                                + " from the same causes.");
    }

    private static String load(@Nullable Double value) {
        return kpa(value) + (value == null ? "" : " kN/m²");
    }

    private void inputs() {
        paper.heading("Site and inputs", 100);
        paper.text("Floor " + pour.floor().id() + ", "
                + Numbers.format(pour.floor().thicknessMm()) + " mm thick" + (pour.area() == null ? "" : ", in part")
                + ". " + Wording.loads(pour) + " Levels of backprops: " + pour.backpropLevels()
                + ". Prediction: "
                + (facts.prediction() == null
                        ? "none"
                        : facts.isOnGround()
                                ? "each leg carries the area nearest to it"
                                : facts.prediction().method())
                + ".");
        if (facts.slabs().isEmpty()) {
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        for (String id :
                facts.slabs().stream().map(PourFacts.Peak::floor).distinct().toList()) {
            Floor floor = site.floor(id);
            FloorState state = Names.pick("floor", id, facts.atEnd().floors(), FloorState::id);
            PropSet props = state.backpropsInstalled() == 0 ? null : floor.backprops();
            rows.add(List.of(
                    id,
                    paper.figure(Measure.SIZE, floor.thicknessMm()),
                    paper.figure(Measure.LOAD, floor.serviceKpa()),
                    kn(state.ageDays()),
                    paper.figure(Measure.STRENGTH, state.cubeMpa())
                            + (state.strengthSource() == null ? "" : " (" + words(state.strengthSource()) + ")"),
                    paper.figure(Measure.LOAD, state.limitKpa()),
                    props == null
                            ? "none"
                            : state.backpropsInstalled() + " " + props.type().id() + ", "
                                    + paper.units.sentence(kn(props.preloadKn()) + " kN preload, ")
                                    + props.instruments().size() + " gauged"));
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

    private void assumptions() {
        paper.heading("Assumptions", 90);
        paper.text(
                "Slab loads are means over a zone, unfactored and with self weight, by equilibrium of the logged loads, any that the gauges found, and the prop forces. Ungauged props are inferred"
                        + " from the gauged ones through the model. Hardened concrete weighs 24 kN/m³. A peak is the highest load, unless only a lower one was over the limit of its time. The limit is the agreed limit, less for young concrete, or else the load at which the loading or the"
                        + " cracking factor reaches 1. The checks of the pour as planned take the worst of the declared case, low preload and a cold night. The ground is not checked. Predicted figures in the tables leave out temperature;"
                        + " the dashed lines include it.");
        if (facts.prediction() != null) {
            paper.text(String.join(" ", facts.prediction().notes()));
        }
        paper.text("PropWatch is an aid to the temporary works engineer's judgement, not a certified safety system.");
    }
}
