package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import org.propwatch.analysis.predict.SiteCheck;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.state.Answer;
import org.propwatch.analysis.structure.Building;
import org.propwatch.dashboard.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Checks a site file, and gives its props' capacities and its warnings.")
final class CheckCommand extends Judging {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run() {
        Site site = shownFor(SiteFile.read(file));
        SiteCheck check = SiteCheck.of(new Building(site));
        Answer verdict = check.warnings().isEmpty()
                ? new Answer(Answer.Level.OK, "No warnings.", "")
                : new Answer(
                        Answer.Level.AMBER,
                        "The file is valid, with " + check.warnings().size()
                                + (check.warnings().size() == 1 ? " warning." : " warnings."),
                        "");
        if (json) {
            out().println(Json.indented(check));
            conclude(verdict, true);
            return;
        }
        out().println(file + " is valid: " + site.name() + ". Floors: "
                + site.floors().size() + ". Pours: " + site.pours().size() + ". Instruments: "
                + site.instruments().size() + ". Events: " + site.events().size() + ".\n");
        TextTable props = table(
                "Prop type",
                "Under",
                "Role",
                "Allowed kN",
                "Catalogue",
                "Buckling",
                "One brace lost",
                "Check for",
                "Sideways");
        check.propTypes()
                .forEach(prop -> props.row(
                        prop.id(),
                        requireNonNullElse(prop.floor(), "-"),
                        units().heading(prop.role()),
                        prop.allowedKn() == null
                                ? (prop.role().equals("brace") ? "see predict" : "not checked")
                                : force(prop.allowedKn()),
                        force(prop.catalogueKn()),
                        force(prop.bucklingKn()),
                        force(prop.braceLostKn()),
                        force(prop.designKn()),
                        force(prop.sidewaysKn())));
        props.print(out());
        check.mixes()
                .forEach(mix -> say("Mix " + mix.id() + " is fitted to " + mix.tests() + " tests, "
                        + (mix.scatterPercent() == null
                                ? "too few to show their scatter"
                                : "which scatter by " + TextTable.one(mix.scatterPercent()) + "%")
                        + ". Strength at days: "
                        + mix.cubeMpa().entrySet().stream()
                                .map(point -> TextTable.one(point.getValue()) + " MPa at " + point.getKey())
                                .collect(joining(", ", "", ".\n"))));
        check.warnings().forEach(warning -> say("Warning: " + warning));
        conclude(verdict, false);
    }
}
