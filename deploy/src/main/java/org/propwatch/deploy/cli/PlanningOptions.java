package org.propwatch.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.site.Site;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that the commands which look ahead have in common. */
final class PlanningOptions {
    @Option(
            names = "--readings",
            paramLabel = "FILE",
            description = "Readings so far, for concrete probes and deflection gauges. May be repeated.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--working", description = "Print the working of each check, and in a prediction every prop.")
    private boolean working;

    @Mixin
    private FileOptions options = new FileOptions();

    History history(Path file, Site site, PrintWriter err) {
        return files.isEmpty() ? new MemoryHistory() : RecordOptions.history(file, site, files, null, options, err);
    }

    /** The worst of each kind on each floor, the governing one first; then what is not checked. */
    void print(Reporting to, List<Check> all) {
        List<Check> checks = Check.governing(all);
        for (Check check : checks.stream().filter(Check::isChecked).toList()) {
            to.say(String.format(
                    Locale.ROOT,
                    "%-6s %4.0f%% %s: %s",
                    check.fails() ? "FAILS" : Check.WITHIN,
                    100 * requireNonNull(check.use()),
                    check.title(),
                    check.inFull()));
            if (working) {
                check.working().forEach(line -> to.say(" ".repeat(16) + line));
            }
        }
        Check.notCheckedInWords(checks).forEach(line -> to.say("not checked  " + line));
        to.say("");
    }

    boolean showsWorking() {
        return working;
    }
}
