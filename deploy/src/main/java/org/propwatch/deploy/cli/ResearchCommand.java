package org.propwatch.deploy.cli;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.research.Comparison;
import org.propwatch.analysis.research.StiffnessFit;
import org.propwatch.dashboard.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "research",
        description = "Compares a pour's measurements with every method, and fits stiffness and thermal coefficients.")
final class ResearchCommand extends Action {
    @Mixin
    private RecordOptions record = new RecordOptions();

    @Option(names = "--pour", required = true, paramLabel = "ID")
    private String pour = "";

    @Option(names = "--json", description = "Print JSON, with every prop and zone by every method.")
    private boolean json;

    @Override
    public void run() {
        Engine engine = record.engine(err());
        Comparison comparison = Comparison.of(engine, engine.site().pour(pour), Analysis.lastReading(engine));
        if (json) {
            out().println(Json.indented(comparison));
            return;
        }
        out().println("Pour " + pour + ", from readings of " + engine.site().localTime(comparison.from()) + " to "
                + engine.site().localTime(comparison.to()) + ". Ratio is measured over predicted.\n");
        TextTable methods = new TextTable(
                "Method", "Props: ratio", "bias kN", "scatter kN", "Top slab: ratio", "bias kN/m²", "scatter kN/m²");
        for (Comparison.MethodResult method : comparison.methods()) {
            methods.row(Stream.of(Stream.of(method.method()), cells(method.props()), cells(method.zones()))
                    .flatMap(cells -> cells)
                    .toArray(String[]::new));
        }
        methods.print(out());
        comparison.methods().stream()
                .filter(method -> method.refusal() != null)
                .forEach(method -> out().println(method.method() + " does not apply: " + method.refusal() + "."));
        StiffnessFit fit = comparison.fit();
        out().println("\n" + fit.verdict());
        print("stiffness_factor, with the props as stated", fit.stiffnessFactor());
        print("stiffness_factor, fitted with the props", fit.together());
        print("Prop stiffness, times that stated", fit.propStiffnessScale());
        out().println();
        TextTable thermal = new TextTable("Instrument", "Fitted µε/°C", "±95%", "Stated", "");
        comparison
                .thermal()
                .forEach(each -> thermal.row(
                        each.instrument(),
                        TextTable.one(each.uePerC()),
                        TextTable.one(each.plusOrMinus()),
                        TextTable.one(each.statedUePerC()),
                        each.verdict()));
        if (!comparison.thermal().isEmpty()) {
            thermal.print(out());
        }
        out().println("No fit has been applied. To use one, put it in the site file.");
    }

    private static Stream<String> cells(Comparison.@Nullable Summary summary) {
        return summary == null
                ? Stream.of("-", "-", "-")
                : Stream.of(
                        TextTable.two(summary.ratio()),
                        TextTable.two(summary.bias()),
                        TextTable.two(summary.scatter()));
    }

    private void print(String name, StiffnessFit.@Nullable Value fit) {
        if (fit != null) {
            out().println("  " + name + ": " + TextTable.two(fit.value()) + " (95% limits " + TextTable.two(fit.low())
                    + " to " + TextTable.two(fit.high()) + ")");
        }
    }
}
