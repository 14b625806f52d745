package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.units.Measure;
import org.propwatch.analysis.units.Units;
import org.propwatch.dashboard.report.Printed;
import picocli.CommandLine.Option;

/** A command that gives figures, in either system of units, and may come to a verdict. */
abstract class Reporting extends Action {
    @Option(
            names = "--units",
            paramLabel = "si|us",
            description =
                    "us gives psf, kip, psi on cylinders, ft, in and °F. JSON stays in SI. Default: the site file's.")
    private @Nullable String wanted;

    private Units units = Units.SI;

    /** Call it once the site is known. */
    Site shownFor(Site site) {
        units = wanted == null ? site.units() : Units.named(wanted);
        return site;
    }

    Units units() {
        return units;
    }

    /** Prints one of PropWatch's own sentences, given in SI. */
    void say(String sentence) {
        out().println(units.sentence(sentence));
    }

    /** Headings are given in SI. */
    TextTable table(String... headings) {
        return new TextTable(Stream.of(headings).map(units::heading).toArray(String[]::new));
    }

    String load(@Nullable Double kpa) {
        return figure(Measure.LOAD, kpa);
    }

    String force(@Nullable Double kn) {
        return figure(Measure.FORCE, kn);
    }

    String strength(@Nullable Double cubeMpa) {
        return figure(Measure.STRENGTH, cubeMpa);
    }

    String figure(Measure measure, @Nullable Double si) {
        return si == null ? "-" : units.figure(measure, si);
    }

    void write(Path file, Printed printed) {
        Output.write(file, printed.pdf());
        printed.warnings().forEach(warning -> err().println(file + ": " + warning));
    }
}
