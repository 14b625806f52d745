package org.propwatch.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.design.GaugePlan;
import org.propwatch.analysis.design.GaugePlanner;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.dashboard.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "gauges", description = "Says which backprops to put gauges on, and the band to expect.")
final class GaugesCommand extends Reporting {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--pour", required = true, paramLabel = "ID")
    private String pourId = "";

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Default: the fewest, from four, that leave no zone uncertain.")
    private @Nullable Integer count;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        Site site = shownFor(SiteFile.read(file));
        Planner planner = new Planner(site);
        Pour pour = site.pour(pourId);
        GaugePlan plan = new GaugePlanner(planner, pour, planner.timeOf(pour)).plan(count);
        if (json) {
            out().println(Json.indented(plan));
            return;
        }
        GaugePlan.Band fitted = plan.fitted();
        out().println("Pour " + pourId + ". The band is that of " + Tiling.place(fitted.floor(), fitted.zone())
                + ", the zone nearest to its limit.\n");
        TextTable table = table("Gauges", "Add prop", "Under", "In zone", "Band ± kN/m²", "Zones not certain");
        for (GaugePlan.Band band : plan.bands()) {
            GaugePlan.Position added = band.gauges() == 0
                    ? new GaugePlan.Position("-", "-", "-")
                    : plan.positions().get(band.gauges() - 1);
            table.row(
                    String.valueOf(band.gauges()),
                    added.id(),
                    added.floor(),
                    added.zone(),
                    load(band.bandKpa()),
                    String.valueOf(band.uncertain().size()));
        }
        table.print(out());
        say("The site file has " + fitted.gauges() + ", which give ±" + TextTable.two(fitted.bandKpa()) + " kN/m²"
                + (fitted.uncertain().isEmpty()
                        ? "."
                        : ", and leave these not certain: " + String.join(", ", fitted.uncertain()) + "."));
    }
}
