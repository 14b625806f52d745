package org.propwatch.deploy.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.drawing.PropDrawing;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.predict.WhatIf;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.json.Json;
import org.propwatch.dashboard.report.DesignSheet;
import org.propwatch.deploy.server.Server;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Listing;
import org.propwatch.ingest.text.Stamp;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Predicts the prop forces and slab loads of a pour.")
final class PredictCommand extends Judging {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--pour", paramLabel = "ID", description = "Leave it out to have the pours listed.")
    private @Nullable String pourId;

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "equal-share, fixed-share, method-one, method-two, method-three, plate, supplied, or all. Default: the pour's own.")
    private @Nullable String method;

    @Option(names = "--levels", paramLabel = "N", description = "What if there were this many levels of backprops.")
    private @Nullable Integer levels;

    @Option(names = "--preload-kn", paramLabel = "KN", description = "What if every backprop had this preload.")
    private @Nullable Double preloadKn;

    @Option(names = "--preload-kip", paramLabel = "KIP", description = "The same, in kips.")
    void preloadKip(double kip) {
        preloadKn = Units.US.toSi(Measure.FORCE, kip);
    }

    @Option(names = "--layout", paramLabel = "ID", description = "What if every level had this layout.")
    private @Nullable String layout;

    @Option(names = "--at", paramLabel = "TIME", description = "What if the pour were at this time.")
    private @Nullable String at;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--pdf", paramLabel = "FILE", description = "Also write the design sheet.")
    private @Nullable Path pdf;

    @Option(
            names = "--dxf",
            paramLabel = "FILE",
            description = "Also write the props, in the drawing's own coordinates.")
    private @Nullable Path dxf;

    @Mixin
    private PlanningOptions planning = new PlanningOptions();

    @Override
    public void run() {
        Site site = shownFor(SiteFile.read(file));
        if (pourId == null) {
            throw new BadInputException("say which pour with --pour. " + file + " has "
                    + (site.pours().isEmpty()
                            ? "none"
                            : Listing.of(site.pours().stream().map(Pour::id).toList(), 30)));
        }
        Pour pour = site.pour(pourId);
        WhatIf change = new WhatIf(levels, preloadKn, layout, at == null ? null : Stamp.instant(at, site.timezone()));
        History history = planning.history(file, site, err());
        if ((pdf != null || dxf != null)
                && ("all".equals(method) || levels != null || preloadKn != null || layout != null)) {
            throw new BadInputException(
                    "a sheet or a drawing is of the props in the site file, by one method. Put the change in the file first");
        }
        if ("all".equals(method)) {
            List<WhatIf.Outcome> outcomes = change.byEveryMethod(new Building(site), history, pour);
            if (json) {
                out().println(Json.indented(Map.of("methods", outcomes)));
            } else {
                new MethodsTable(this, site, pour).print(outcomes);
                outcomes.stream()
                        .map(WhatIf.Outcome::prediction)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(this::printLegs);
            }
            conclude(byOwnMethod(() -> change.predict(new Building(site), history, pour, null)), json);
            return;
        }
        Prediction prediction =
                change.predict(new Building(site), history, pour, method == null ? null : MethodName.named(method));
        if (pdf != null) {
            write(
                    pdf,
                    DesignSheet.of(
                            new Planner(new Building(site), history),
                            pour,
                            MethodName.named(prediction.method()),
                            prediction.at() == null ? null : prediction.at().toEpochMilli(),
                            Server.version(),
                            Output.identify(file),
                            units()));
        }
        if (dxf != null) {
            Output.write(dxf, PropDrawing.of(site, pour).getBytes(US_ASCII));
        }
        if (json) {
            out().println(Json.indented(prediction));
        } else {
            print(site, prediction);
        }
        conclude(of(prediction.checks()), json);
    }

    private static Answer byOwnMethod(Supplier<Prediction> own) {
        try {
            Prediction prediction = own.get();
            Answer verdict = of(prediction.checks());
            return new Answer(
                    verdict.level(),
                    verdict.headline(),
                    "That is by " + prediction.method() + ", the pour's own method. " + verdict.detail());
        } catch (BadInputException refused) {
            return new Answer(
                    Answer.Level.UNKNOWN,
                    "The pour's own method does not cover this.",
                    "Ask for one of the others by name.");
        }
    }

    private void print(Site site, Prediction prediction) {
        out().println(site.name() + ", pour " + prediction.pour() + ", by " + prediction.method()
                + (prediction.at() == null ? "" : ", at " + site.localTime(prediction.at())) + "\n");
        long failed = Check.governing(prediction.checks()).stream()
                .filter(Check::fails)
                .count();
        out().println((failed == 0 ? "No check fails." : failed == 1 ? "1 check FAILS." : failed + " checks FAIL.")
                + " Each is at its worst case, and --working shows how it is found.");
        planning.print(this, prediction.checks());
        out().println("The site as declared:");
        TextTable slabs = table("Slab", "Zone", "Load kN/m²", "Limit", "Loading", "Cracking", "Verdict");
        prediction
                .slabs()
                .forEach(slab -> slabs.row(
                        slab.floor(),
                        slab.zone(),
                        load(slab.loadKpa()),
                        load(slab.limitKpa()),
                        TextTable.two(slab.loadingFactor()),
                        TextTable.two(slab.crackingFactor()),
                        verdict(slab, site.floor(slab.floor()))));
        TextTable concrete =
                table("Slab", "Age days", "Strength MPa", "From", "Modulus GPa", "From", "Zone load needs", "Reached");
        prediction
                .floors()
                .forEach(floor -> concrete.row(
                        floor.floor(),
                        TextTable.one(floor.ageDays()),
                        strength(floor.cubeMpa()),
                        TextTable.words(floor.strengthSource()),
                        figure(Measure.MODULUS, floor.modulusGpa()),
                        floor.modulusSource(),
                        strength(floor.requiredCubeMpa()),
                        floor.requiredReachedAt() == null
                                ? "-"
                                : (floor.requiredReachedAt().equals(prediction.at()) ? "by " : "")
                                        + site.localTime(floor.requiredReachedAt())));
        if (!prediction.slabs().isEmpty()) {
            slabs.print(out());
            concrete.print(out());
        }
        TextTable props =
                table("Under", "Props", "Heaviest", "Change kN", "With preload", "Check for", "Allowed", "Verdict");
        prediction.props().stream()
                .collect(Collectors.groupingBy(Prediction.Prop::floor, LinkedHashMap::new, Collectors.toList()))
                .forEach((floor, level) -> {
                    Prediction.Prop heaviest =
                            Collections.max(level, Comparator.comparingDouble(Prediction.Prop::forceKn));
                    double designKn = level.stream()
                            .mapToDouble(Prediction.Prop::designKn)
                            .max()
                            .orElseThrow();
                    props.row(
                            floor,
                            String.valueOf(level.size()),
                            heaviest.id(),
                            force(heaviest.changeKn()),
                            force(heaviest.forceKn()),
                            force(designKn),
                            force(heaviest.allowedKn()),
                            verdict(designKn, heaviest.allowedKn()));
                });
        if (!prediction.props().isEmpty()) {
            props.print(out());
        }
        printEachProp(site, prediction);
        printLegs(prediction);
        prediction.cures().forEach(cure -> say(cure.message()));
        if (!prediction.cures().isEmpty()) {
            out().println(
                            prediction.cures().stream().anyMatch(Prediction.Cure::works)
                                    ? ""
                                    : "None of these would cure it on its own. Refer to the permanent works designer.\n");
        }
        prediction.notes().forEach(note -> say("Note: " + note));
    }

    /** Those that have a gauge, to hold its readings against; with the working, all. */
    private void printEachProp(Site site, Prediction prediction) {
        TextTable table = table("Under", "Prop", "Instrument", "Change kN", "With preload");
        boolean any = false;
        for (Prediction.Prop prop : prediction.props()) {
            PropSet level = site.floor(prop.floor()).backprops();
            Instrument instrument = level == null ? null : level.instruments().get(prop.id());
            if (instrument != null || planning.showsWorking()) {
                table.row(
                        prop.floor(),
                        prop.id(),
                        instrument == null ? "-" : instrument.id(),
                        force(prop.changeKn()),
                        force(prop.forceKn()));
                any = true;
            }
        }
        if (any) {
            table.print(out());
        }
    }

    private void printLegs(Prediction prediction) {
        prediction.legs().stream()
                .max(Comparator.comparingDouble(Prediction.Leg::designKn))
                .ifPresent(leg -> {
                    TextTable legs =
                            table("Falsework of", "Legs", "Heaviest", "Force kN", "Check for", "Allowed", "Verdict");
                    legs.row(
                            leg.floor(),
                            String.valueOf(prediction.legs().size()),
                            leg.id(),
                            force(leg.forceKn()),
                            force(leg.designKn()),
                            force(leg.allowedKn()),
                            verdict(leg.designKn(), leg.allowedKn()));
                    legs.print(out());
                });
    }

    private static String verdict(double designKn, @Nullable Double allowedKn) {
        return allowedKn == null ? "not checked" : designKn > allowedKn ? "OVER" : "within";
    }

    private String verdict(Prediction.Slab slab, Floor floor) {
        String ultimate = slab.ultimateFactor() == null
                ? ""
                : "; 1.3 × load is " + (slab.ultimateFactor() > 1 ? "OVER " : "within ") + "the ultimate "
                        + load(floor.ultimateKpa());
        if (slab.withinLimit() != null) {
            return (slab.withinLimit() ? "within" : "OVER") + ultimate;
        }
        if (slab.limitKpa() != null) {
            return "not checked" + ultimate;
        }
        return "needs " + strength(slab.requiredCubeMpa()) + " " + units().symbol(Measure.STRENGTH)
                + (slab.overServiceLoad() ? ", and is OVER its service load" : "") + ultimate;
    }
}
