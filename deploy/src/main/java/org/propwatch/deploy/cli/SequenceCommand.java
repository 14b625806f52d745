package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Sequence;
import org.propwatch.analysis.predict.SlabHistory;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.dashboard.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sequence",
        description = "Follows every pour in turn, and gives each slab's load history, peak and damage.")
final class SequenceCommand extends Action {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--method", paramLabel = "NAME", description = "Default: each pour's own.")
    private @Nullable String method;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        Site site = SiteFile.read(file);
        List<SlabHistory> histories =
                new Sequence(new Planner(site), method == null ? null : MethodName.named(method)).histories();
        if (json) {
            out().println(Json.indented(Map.of("slabs", histories)));
            return;
        }
        for (SlabHistory slab : histories) {
            out().println(slab.floor() + ": peak " + TextTable.two(slab.peakKpa()) + " kN/m², "
                    + TextTable.two(slab.peakOverSelfWeight()) + " times its weight. "
                    + (slab.damageParameter() == null
                            ? "Its damage needs the dates of its casting and of each pour."
                            : String.format(
                                    Locale.ROOT,
                                    "Damage parameter %.3f; modified tensile strength %s MPa.",
                                    slab.damageParameter(),
                                    TextTable.two(slab.modifiedTensileMpa()))));
            TextTable steps = new TextTable("  Stage", "When", "Worst zone", "Load kN/m²", "Limit", "Strength MPa");
            slab.steps()
                    .forEach(step -> steps.row(
                            "  " + step.stage(),
                            step.at() == null ? "-" : site.localTime(step.at()),
                            step.zone(),
                            TextTable.two(step.loadKpa()),
                            TextTable.two(step.limitKpa()),
                            TextTable.one(step.cubeMpa())));
            steps.print(out());
        }
        out().println(
                        histories.isEmpty()
                                ? "The site has no pours."
                                : "Where no strike is logged, it is taken as midway to the next pour.");
    }
}
