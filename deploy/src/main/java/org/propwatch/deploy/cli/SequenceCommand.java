package org.propwatch.deploy.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.deflection.Deflection;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Sequence;
import org.propwatch.analysis.predict.SlabHistory;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.SiteFile;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.units.Measure;
import org.propwatch.dashboard.json.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sequence",
        description =
                "Follows every pour in turn, and gives each slab's load history, peak, damage, checks and final deflection.")
final class SequenceCommand extends Judging {
    @Parameters(paramLabel = "SITE")
    private Path file = Path.of("");

    @Option(names = "--method", paramLabel = "NAME", description = "Default: each pour's own.")
    private @Nullable String method;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--cycle-days",
            paramLabel = "DAYS",
            description = "What if each floor still to come were poured this long after the one below.")
    private @Nullable Double cycleDays;

    @Mixin
    private PlanningOptions planning = new PlanningOptions();

    @Override
    public void run() {
        Site site = shownFor(SiteFile.read(file));
        Planner planner = new Planner(new Building(site), planning.history(file, site, err()));
        List<SlabHistory> histories = new Sequence(
                        cycleDays == null ? planner : planner.withCycle(cycleDays),
                        method == null ? null : MethodName.named(method))
                .histories();
        List<Check> checks = histories.stream()
                .flatMap(slab -> slab.checks().stream())
                .sorted(Check.BY_USE)
                .toList();
        if (json) {
            record Printed(List<SlabHistory> slabs, List<Check> checks) {}
            out().println(Json.indented(new Printed(histories, checks)));
            conclude(of(checks), true);
            return;
        }
        checks.stream()
                .filter(Check::isChecked)
                .findFirst()
                .ifPresent(check ->
                        say((check.fails() ? "Warning: the job FAILS a check. " : "No check fails. Governing: ")
                                + check.inFull() + "\n"));
        for (SlabHistory slab : histories) {
            say(slab.floor() + ": peak " + TextTable.two(slab.peakKpa()) + " kN/m², "
                    + TextTable.two(slab.peakOverSelfWeight()) + " times its weight. "
                    + (slab.damageParameter() == null
                            ? "How much it cracks needs the dates of its casting and of each pour."
                            : String.format(
                                    Locale.ROOT,
                                    "Cracking (damage parameter, less is worse) %.3f; tensile strength left %s N/mm².",
                                    slab.damageParameter(),
                                    TextTable.two(slab.modifiedTensileMpa()))));
            TextTable steps = table("  Stage", "When", "Worst zone", "Load kN/m²", "Limit", "Strength MPa", "Verdict");
            slab.steps()
                    .forEach(step -> steps.row(
                            "  " + units().heading(step.stage()),
                            step.at() == null ? "-" : site.localTime(step.at()),
                            step.zone(),
                            load(step.loadKpa()),
                            load(step.limitKpa()),
                            strength(step.cubeMpa()),
                            step.verdict().equals(Check.FAILS) ? "FAILS" : step.verdict()));
            steps.print(out());
            planning.print(this, slab.checks());
            if (slab.deflection() != null) {
                chart(slab.deflection());
            }
        }
        say(
                histories.isEmpty()
                        ? "The site has no pours."
                        : "Where no strike is logged, it is taken as midway to the next pour, or at 3.5 days for the top floor.");
        if (!histories.isEmpty()) {
            conclude(of(checks), false);
        }
    }

    /** A bar for the first point in each doubling of age, and for each age that is wanted. */
    private void chart(Deflection deflection) {
        TreeMap<Double, Double> mm = new TreeMap<>();
        Set<Integer> doublings = new HashSet<>();
        deflection.curve().stream()
                .filter(point -> point.mm() > 0 && doublings.add(Math.getExponent(point.ageDays())))
                .forEach(point -> mm.put(point.ageDays(), point.mm()));
        deflection.wanted().forEach(point -> mm.put(point.ageDays(), point.mm()));
        double mostMm = Math.max(1, Collections.max(mm.values()));
        TextTable bars = table(
                "  Age days",
                "Sag mm",
                "Estimated for " + deflection.zone() + "; " + figure(Measure.SIZE, deflection.unhurriedMm())
                        + " mm in the end with no construction loads");
        mm.forEach((age, sag) -> bars.row(TextTable.one(age), figure(Measure.SIZE, sag), "#".repeat((int)
                        Math.max(0, Math.round(40 * sag / mostMm)))));
        bars.print(out());
        deflection.gauges().stream()
                .filter(gauge -> !gauge.measured().isEmpty())
                .forEach(gauge -> {
                    Deflection.Point last =
                            gauge.measured().get(gauge.measured().size() - 1);
                    say("  Gauge " + gauge.id() + " measured " + TextTable.one(last.mm()) + " mm since its zero, at "
                            + TextTable.one(last.ageDays()) + " days.\n");
                });
    }
}
