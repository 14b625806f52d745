package org.propwatch.deploy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.design.Designer;
import org.propwatch.analysis.design.Margins;
import org.propwatch.analysis.design.SideEffects;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteEdits;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.ingest.reading.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "design",
        description = "Finds the fewest backprops that pass every check of a pour, and writes a site file with them.")
final class DesignCommand extends Reporting {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--pour", required = true, paramLabel = "ID")
    private String pourId = "";

    @Option(names = "--out", required = true, paramLabel = "FILE")
    private Path designed = Path.of("");

    @Option(
            names = "--slab-use",
            paramLabel = "FRACTION",
            description = "The most that a slab's checks may use. Default: 0.9.")
    private @Nullable Double slabUse;

    @Option(
            names = "--prop-use",
            paramLabel = "FRACTION",
            description = "The most that a backprop may use. Default: just under its amber level.")
    private @Nullable Double propUse;

    @Mixin
    private PlanningOptions planning = new PlanningOptions();

    @Override
    public void run() {
        Site site = shownFor(SiteFile.read(file));
        History history = planning.history(file, site, err());
        Set<String> tried = new HashSet<>();
        Designer.Result result = new Designer(
                        site, pourId, history, Margins.of(site.limits(), slabUse, propUse), line -> {
                            // Layouts that differ only in their spacing often give the same line.
                            if (tried.add(line)) {
                                err().println(units().sentence(line));
                            }
                        })
                .design();
        result.notChecked().forEach(line -> say("Not checked. " + line));
        if (result.failure() != null) {
            throw new BadInputException(units().sentence(result.failure()));
        }
        Designer.Choice best = result.choices().get(0);
        String yaml = SiteEdits.adopt(SiteFile.text(file), pourId, best.props());
        Output.write(designed, yaml.getBytes(UTF_8));
        say("\nPour " + pourId + ": " + best.props().inWords() + ". " + result.reasonFor(best));
        result.remarks().forEach(this::say);
        planning.print(this, best.checks().stream().filter(Check::isChecked).toList());
        result.choices().stream()
                .skip(1)
                .forEach(other -> say("This also passes: "
                        + other.props().inWords()
                        + String.format(
                                Locale.ROOT,
                                ", with a greatest use of %.0f%%. %s",
                                100
                                        * Objects.requireNonNullElse(
                                                other.checks().get(0).use(), 0.0),
                                result.reasonFor(other))));
        SideEffects.of(site, SiteFile.parse(yaml, designed.toString()), pourId, history)
                .forEach(line -> say("Warning: " + line));
        out().println("Written to " + designed + ". For its sheet, use predict --pdf.");
    }
}
