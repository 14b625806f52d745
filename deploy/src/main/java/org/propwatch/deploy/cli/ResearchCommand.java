package org.propwatch.deploy.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.research.Comparison;
import org.propwatch.analysis.research.StiffnessFit;
import org.propwatch.analysis.research.ThermalFit;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.units.Measure;
import org.propwatch.dashboard.json.Json;
import org.propwatch.ingest.text.Listing;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "research",
        description = "Compares a pour's measurements with every method, and fits stiffness and thermal coefficients.")
final class ResearchCommand extends Reporting {
    @Mixin
    private RecordOptions record = new RecordOptions();

    @Option(names = "--pour", required = true, paramLabel = "ID")
    private String pour = "";

    @Option(names = "--json", description = "Print JSON, with every prop and zone by every method.")
    private boolean json;

    @Override
    public void run() {
        Engine engine = record.engine(err());
        shownFor(engine.site());
        Comparison comparison = Comparison.of(engine, engine.site().pour(pour), Analysis.lastReading(engine));
        if (json) {
            out().println(Json.indented(comparison));
            return;
        }
        out().println("Pour " + pour + ", from readings of " + engine.site().localTime(comparison.from()) + " to "
                + engine.site().localTime(comparison.to()) + ". Ratio is measured over predicted.\n");
        TextTable methods = table(
                "Method", "Props: ratio", "bias kN", "scatter kN", "Top slab: ratio", "bias kN/m²", "scatter kN/m²");
        for (Comparison.MethodResult method : comparison.methods()) {
            methods.row(Stream.of(
                            Stream.of(method.method()),
                            cells(method.props(), Measure.FORCE),
                            cells(method.zones(), Measure.LOAD))
                    .flatMap(cells -> cells)
                    .toArray(String[]::new));
        }
        methods.print(out());
        comparison.methods().stream()
                .filter(method -> method.refusal() != null && !method.method().equals(MethodName.SUPPLIED.label()))
                .forEach(method -> say(method.method() + " does not apply: " + method.refusal() + "."));
        StiffnessFit fit = comparison.fit();
        say("\n" + fit.verdict());
        print("stiffness_factor, with the props as stated", fit.stiffnessFactor());
        print("stiffness_factor, fitted with the props", fit.together());
        print("Prop stiffness, times that stated", fit.propStiffnessScale());
        out().println();
        TextTable thermal = table("Instrument", "Fitted µε/°C", "±95%", "Stated", "");
        List<ThermalFit> fitted = comparison.thermal().stream()
                .filter(each -> each.uePerC() != null)
                .toList();
        fitted.forEach(each -> thermal.row(
                each.instrument(),
                figure(Measure.THERMAL_STRAIN, each.uePerC()),
                figure(Measure.THERMAL_STRAIN, each.plusOrMinus()),
                figure(Measure.THERMAL_STRAIN, each.statedUePerC()),
                units().sentence(each.verdict())));
        if (!fitted.isEmpty()) {
            thermal.print(out());
        }
        comparison.thermal().stream()
                .filter(each -> each.uePerC() == null)
                .collect(Collectors.groupingBy(
                        ThermalFit::verdict,
                        LinkedHashMap::new,
                        Collectors.mapping(ThermalFit::instrument, Collectors.toList())))
                .forEach((why, instruments) ->
                        say("No thermal coefficient for " + Listing.of(instruments, 6) + ". " + why));
        out().println("No fit has been applied. To use one, put it in the site file.");
        say("Verdict: " + comparison.verdict());
    }

    private Stream<String> cells(Comparison.@Nullable Summary summary, Measure measure) {
        return summary == null
                ? Stream.of("-", "-", "-")
                : Stream.of(
                        TextTable.two(summary.ratio()),
                        TextTable.two(units().of(measure, summary.bias())),
                        TextTable.two(summary.scatter() == null ? null : units().of(measure, summary.scatter())));
    }

    private void print(String name, StiffnessFit.@Nullable Value fit) {
        if (fit != null) {
            out().println("  " + name + ": " + TextTable.two(fit.value()) + " (95% limits " + TextTable.two(fit.low())
                    + " to " + TextTable.two(fit.high()) + ")");
        }
    }
}
