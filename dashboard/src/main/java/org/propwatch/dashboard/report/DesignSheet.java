package org.propwatch.dashboard.report;

import static java.util.Objects.requireNonNull;
import static org.propwatch.dashboard.report.Wording.kn;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.design.GaugePlan;
import org.propwatch.analysis.design.GaugePlanner;
import org.propwatch.analysis.design.HopedStrengths;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.text.Numbers;

/** The backprop design of one pour, on paper, to be checked and signed. */
public final class DesignSheet {
    private final Planner planner;
    private final Prediction prediction;
    private final Map<String, String> hoped;
    private final Site site;
    private final Pour pour;
    private final Paper paper;
    private final List<Floor> propped;

    private DesignSheet(
            Planner planner,
            Prediction prediction,
            Map<String, String> hoped,
            String softwareVersion,
            String siteFile,
            Units units) {
        this.planner = planner;
        this.prediction = prediction;
        this.hoped = hoped;
        site = planner.building().site();
        pour = site.pour(prediction.pour());
        paper = new Paper(
                site.name() + units.heading(": backprops for pour ") + pour.id(),
                "PropWatch " + softwareVersion + ". Site " + site.id() + ", site file " + siteFile + ".",
                units);
        propped = IntStream.rangeClosed(1, pour.backpropLevels())
                .mapToObj(level -> site.floors().get(pour.floor().index() - level))
                .toList();
    }

    /** @param siteFile which site file it was made from: its version, or its name and checksum */
    public static Printed of(
            Planner planner,
            Pour pour,
            @Nullable MethodName method,
            @Nullable Long timeMs,
            String softwareVersion,
            String siteFile,
            Units units) {
        HopedStrengths hoped = HopedStrengths.of(planner, pour, timeMs, pour.backpropLevels());
        Planner asIf = planner.forVariant(hoped.site());
        Prediction shown = asIf.predict(pour, method, timeMs);
        DesignSheet sheet = new DesignSheet(asIf, shown, hoped.remarks(), softwareVersion, siteFile, units);
        CheckSections checks = new CheckSections(shown, List.of(), sheet.paper);
        sheet.summary();
        sheet.inputs();
        sheet.signatures();
        sheet.levels();
        checks.table();
        sheet.order();
        sheet.assumptions();
        checks.working();
        return sheet.paper.finish();
    }

    private void summary() {
        List<String> left = Stream.concat(
                        hoped.values().stream(), Check.notCheckedInWords(prediction.checks()).stream())
                .toList();
        if (!left.isEmpty()) {
            paper.heading("Not checked", 0);
            left.forEach(line -> paper.text(Wording.withoutKeys(line)));
        }
        Check first = prediction.checks().stream()
                .filter(Check::isChecked)
                .findFirst()
                .orElse(null);
        boolean doubtful = first == null || prediction.checks().stream().anyMatch(Check::cannotPass);
        boolean fails = first != null && first.fails();
        paper.verdict(
                fails
                        ? "This design FAILS a check. Do not build it."
                        : doubtful
                                ? "No check fails, but the slabs cannot be passed: see what is not checked."
                                : !hoped.isEmpty()
                                        ? "No check fails, provided that tests confirm the strengths above."
                                        : left.isEmpty()
                                                ? "Every check passes."
                                                : "Every check that could be made passes.",
                fails || doubtful);
        if (first != null) {
            paper.text("Governing, at " + Math.round(100 * requireNonNull(first.use())) + "%: " + first.inFull());
        }
    }

    private void inputs() {
        paper.heading("The pour", 100);
        paper.text("Floor " + pour.floor().id() + ", "
                + Numbers.format(pour.floor().thicknessMm()) + " mm thick" + (pour.area() == null ? "" : ", in part")
                + (prediction.at() == null
                        ? ", with no date"
                        : ", on " + site.localTime(prediction.at()) + " (" + site.timezone() + ")")
                + ". " + Wording.loads(pour) + " Method: " + prediction.method() + ".");
        if (prediction.floors().isEmpty()) {
            return;
        }
        paper.table(
                new float[] {0.8f, 1.2f, 1.1f, 1.7f, 1.2f, 1.1f, 3.4f},
                List.of(
                        "Slab",
                        "Thickness mm",
                        "Service kN/m²",
                        "Strength MPa",
                        "As declared kN/m²",
                        "Limit kN/m²",
                        "Backprops under it"),
                prediction.floors().stream().map(this::slab).toList());
    }

    private List<String> slab(Prediction.Concrete concrete) {
        Floor floor = site.floor(concrete.floor());
        Prediction.Slab worst = prediction.slabs().stream()
                .filter(zone -> zone.floor().equals(floor.id()))
                .max(Comparator.comparingDouble(Prediction.Slab::loadKpa))
                .orElseThrow();
        return List.of(
                floor.id(),
                paper.figure(Measure.SIZE, floor.thicknessMm()),
                paper.figure(Measure.LOAD, floor.serviceKpa()),
                paper.figure(Measure.STRENGTH, concrete.cubeMpa()) + " ("
                        + (hoped.containsKey(floor.id()) || concrete.strengthSource() == null
                                ? "ASSUMED"
                                : Wording.words(concrete.strengthSource()))
                        + ")",
                paper.figure(Measure.LOAD, worst.loadKpa()),
                paper.figure(Measure.LOAD, worst.limitKpa()),
                prediction.props().stream()
                        .filter(prop -> prop.floor().equals(floor.id()))
                        .max(Comparator.comparingDouble(Prediction.Prop::designKn))
                        .map(prop -> requireNonNull(floor.backprops()).count() + " "
                                + floor.backprops().type().id()
                                + paper.units.sentence(", checked for " + kn(prop.designKn()) + " kN, allowed "
                                        + kn(prop.allowedKn())))
                        .orElse("none"));
    }

    private void signatures() {
        paper.signatures("Designer", "Checker");
        paper.text(
                "This sheet is not for construction until both have signed it. PropWatch is an aid to their judgement, not a certified design.");
    }

    private void levels() {
        GaugePlan gauges = propped.isEmpty()
                ? null
                : new GaugePlanner(
                                planner,
                                pour,
                                prediction.at() == null ? null : prediction.at().toEpochMilli())
                        .plan(null);
        boolean advise = gauges != null
                && (gauges.fitted().gauges() == 0
                        || !gauges.fitted().uncertain().isEmpty());
        Map<List<Object>, List<Floor>> alike = new LinkedHashMap<>();
        for (Floor floor : propped) {
            new LevelSheet(
                            paper,
                            floor,
                            !advise
                                    ? List.of()
                                    : requireNonNull(gauges).positions().stream()
                                            .filter(each -> each.floor().equals(floor.id()))
                                            .map(GaugePlan.Position::id)
                                            .toList())
                    .plan();
            alike.computeIfAbsent(
                            List.of(requireNonNull(floor.backprops()).layout().id(), Optional.ofNullable(floor.plan())),
                            key -> new ArrayList<>())
                    .add(floor);
        }
        alike.values()
                .forEach(floors -> new LevelSheet(paper, floors.get(0), List.of())
                        .settingOut(floors.stream().map(Floor::id).toList()));
    }

    private void order() {
        Floor support = site.below(pour.floor());
        List<String> steps = new ArrayList<>();
        if (!support.ground()) {
            steps.add(
                    propped.stream()
                                    .anyMatch(floor ->
                                            requireNonNull(floor.backprops()).leftInPlace())
                            ? "Leave the shores under " + support.id() + " as they are."
                            : "Strike " + support.id()
                                    + " under a permit, and let it carry its own weight before any backprop goes under it.");
        }
        if (!propped.isEmpty()) {
            steps.add("Zero each gauge while its prop is loose.");
            steps.add(
                    "Stand the backprops plumb, in line from level to level, from the lowest level up. Give each its preload, and log them as in.");
        }
        steps.add(
                "Put up the falsework for " + pour.floor().id()
                        + ". Store no more than 1.5 kN/m² on its deck, outside any marked heavy-load zone."
                        + " The slabs below are not checked for that: clear it before the pour, or log what stays and check again.");
        steps.add("Confirm each slab's strength, and sign the permit to load.");
        steps.add("Pour. Do not heap the concrete, or ease or move a prop. Stop if an alarm turns red.");
        steps.add("When " + pour.floor().id()
                + " can carry itself, sign the permit to strike, and take out its falsework.");
        if (!propped.isEmpty()) {
            steps.add("Only then, under a permit, take out the backprops, from the top down.");
        }
        paper.heading("Order of work", 130);
        IntStream.range(0, steps.size()).forEach(i -> paper.text((i + 1) + ". " + steps.get(i)));
    }

    private void assumptions() {
        paper.heading("Assumptions", 90);
        paper.text(
                "Slab loads are means over a zone, unfactored and with self weight. Hardened concrete weighs 24 kN/m³, and the slabs are elastic. A slab's limit is its agreed limit or"
                        + " its service load, less for young concrete. Each check takes the worst of the declared case, low preload, a cold night and full heavy-load zones, one at a time."
                        + " A backprop is checked for at least what equal shares would give it. The ground is not checked.");
        paper.text(String.join(" ", prediction.notes()));
    }
}
