package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNull;
import static org.propwatch.analysis.check.Working.say;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.check.LoadedSlab;
import org.propwatch.analysis.falsework.FalseworkChecks;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.text.Numbers;

/** Every check of a pour but deflection, each in the worst of the planning cases. */
final class PourChecks {
    static final String PROPS_ONLY =
            "Equal shares down to the ground size the props, and say nothing of the slabs. Choose another method for those.";

    /** Pallett, 3.0. */
    private static final double LEAST_FALSEWORK_KPA = 0.5;

    /** Assumed from Pallett, 4.3: all the preload that can be counted on where nobody controls it. */
    private static final double LIKELY_PRELOAD_KPA = 0.5;

    private final Planner planner;
    private final Planner.Solved solved;
    private final Assembly assembly;

    private PourChecks(Planner planner, Planner.Solved solved) {
        this.planner = planner;
        this.solved = solved;
        assembly = solved.given().assembly();
    }

    static String unstatedFalsework(Pour pour) {
        return "Pour " + pour.id()
                + "  states no weight for its falsework (falsework_kpa), so the loads leave it out. It is seldom under 0.5 kN/m².";
    }

    static List<Check> of(Planner planner, Planner.Solved solved, Prediction declared) {
        PourChecks checks = new PourChecks(planner, solved);
        Stage stage = planner.stage(solved.timeMs());
        double[] legsKn =
                declared.legs().stream().mapToDouble(Prediction.Leg::designKn).toArray();
        return Check.worstOfEach(Stream.of(
                        checks.slabs(),
                        checks.heavyZones(stage),
                        checks.underLegs(stage, legsKn),
                        checks.falseworkWeight(),
                        checks.ultimate(declared),
                        backprops(declared),
                        FalseworkChecks.of(planner.building(), solved.pour(), stage, legsKn).stream())
                .flatMap(some -> some));
    }

    /** What the deck is allowed to store goes through the slabs too. */
    private Stream<Check> heavyZones(Stage stage) {
        double[] moreKpa = FalseworkChecks.allowanceOnSupportKpa(planner.building(), solved.pour(), stage);
        if (!Vectors.isAny(moreKpa)) {
            return Stream.empty();
        }

        double[] forcesKn = solved.forcesKn(solved.response().underPour(moreKpa));
        return IntStream.rangeClosed(0, assembly.levels())
                .filter(slab -> !assembly.floor(slab).ground())
                .boxed()
                .flatMap(slab -> checks(
                        slab,
                        slab == 0
                                ? solved.loads().get(0).withApplied(moreKpa)
                                : solved.loads().get(slab),
                        forcesKn))
                .map(check -> check.in("with all that the deck's heavy-load zones allow"));
    }

    /** The slab under a leg must take whatever the leg is checked for. */
    private Stream<Check> underLegs(Stage stage, double[] legsKn) {
        if (assembly.floor(0).ground()) {
            return Stream.empty();
        }
        if (solved.pour().falsework() == null) {
            return Stream.of(Check.notChecked(
                    Check.Kind.PROP_PUNCHING,
                    assembly.floor(0).id(),
                    "falsework legs",
                    "List the pour's legs: falsework: {type, layout}."));
        }
        return loaded(0, solved.loads().get(0), solved.forcesKn(new double[assembly.propCount()]))
                .underLegs(FalseworkChecks.heaviestLegsKn(planner.building(), solved.pour(), stage, legsKn))
                .stream()
                .map(check -> check.unless(solved.sizesPropsOnly(), PROPS_ONLY)
                        .in("with the most that the leg is checked for"));
    }

    private Stream<Check> slabs() {
        Map<String, double[]> cases = new LinkedHashMap<>(Map.of("", new double[assembly.propCount()]));
        double[] slackKn = Vectors.of(assembly.propCount(), this::lostPreloadKn);
        double coldC = planner.building().site().checks().coldNightC();
        if (Vectors.isAny(slackKn)) {
            cases.put("if the preload is only 0.5 kN/m²", slackKn);
        }
        if (coldC > 0 && assembly.levels() > 0) {
            cases.put(
                    "on a night when the props are " + Numbers.format(coldC) + " °C colder than the columns",
                    solved.response().lengthened(Vectors.of(slackKn.length, prop -> {
                        int level = assembly.levelOf(prop);
                        return -1e-3
                                * coldC
                                * assembly.props(level).type().material().expansionUePerC()
                                * assembly.floor(level).clearHeightM();
                    })));
        }
        return cases.entrySet().stream().flatMap(each -> {
            double[] forcesKn = solved.forcesKn(each.getValue());
            return IntStream.rangeClosed(0, assembly.levels())
                    .filter(slab -> !assembly.floor(slab).ground())
                    .boxed()
                    .flatMap(slab -> checks(slab, solved.loads().get(slab), forcesKn))
                    .map(check -> check.in(each.getKey()));
        });
    }

    private Stream<Check> checks(int slab, SlabLoads loads, double[] forcesKn) {
        return loaded(slab, loads, forcesKn).checks().stream()
                .map(check -> check.unless(solved.sizesPropsOnly(), PROPS_ONLY));
    }

    private LoadedSlab loaded(int slab, SlabLoads loads, double[] forcesKn) {
        return new LoadedSlab(
                planner.building(),
                assembly,
                slab,
                loads,
                forcesKn,
                planner.strengths(assembly.floor(slab), solved.timeMs()),
                solved.pour());
    }

    /** Negative. It is capped in each zone that the prop holds up, so that unpropped bays do not dilute it. */
    private double lostPreloadKn(int prop) {
        int level = assembly.levelOf(prop);
        PropSet props = assembly.props(level);
        double densest = assembly.tiling(level).parts().stream()
                .map(zone -> assembly.kpaPerKn(level, zone, level))
                .filter(kpaPerKn -> kpaPerKn[prop - assembly.first(level)] > 0)
                .mapToDouble(kpaPerKn -> Arrays.stream(kpaPerKn).sum())
                .max()
                .orElse(0);
        return props.preloadIsControlled() || props.leftInPlace()
                ? 0
                : Math.min(0, LIKELY_PRELOAD_KPA / densest - props.preloadKn());
    }

    /** The worst check of the supporting slab, with the least that falsework weighs. */
    private Stream<Check> falseworkWeight() {
        if (solved.pour().falseworkIsStated() || assembly.floor(0).ground()) {
            return Stream.empty();
        }
        SlabLoads on = solved.loads().get(0);
        double[] footprint = planner.building().footprint(solved.pour());
        SlabLoads heavier = new SlabLoads(
                on.storedKpa(),
                Vectors.of(
                        footprint.length,
                        tile -> Math.max(on.falseworkKpa()[tile], LEAST_FALSEWORK_KPA * footprint[tile])),
                on.appliedKpa(),
                on.unexplainedKpa());
        double[] forcesKn = solved.forcesKn(new double[assembly.propCount()]);
        Set<Check.Kind> failedAnyway =
                checks(0, on, forcesKn).filter(Check::fails).map(Check::kind).collect(Collectors.toSet());
        return checks(0, heavier, forcesKn)
                .filter(check -> check.kind() == Check.Kind.SLAB_LOAD || check.fails())
                .filter(check -> check.isChecked() && !failedAnyway.contains(check.kind()))
                .min(Check.BY_USE)
                .stream()
                .map(check -> check.as(Check.Kind.FALSEWORK_WEIGHT)
                        .in("with 0.5 kN/m² of falsework, as the pour states no falsework_kpa"));
    }

    private Stream<Check> ultimate(Prediction declared) {
        return declared.slabs().stream()
                .filter(slab -> slab.ultimateFactor() != null)
                .map(slab -> {
                    double ultimateKpa = requireNonNull(
                            planner.building().site().floor(slab.floor()).ultimateKpa());
                    double use = requireNonNull(slab.ultimateFactor());
                    return Check.of(
                                    Check.Kind.ULTIMATE,
                                    slab.floor(),
                                    slab.zone(),
                                    use,
                                    say(
                                            "1.3 times the load on %s is %.2f kN/m², against its ultimate load of %.2f kN/m².",
                                            slab.floor(), use * ultimateKpa, ultimateKpa),
                                    List.of(say("The load by equal shares is %.2f kN/m² (BS 5975).", slab.loadKpa())))
                            .unless(solved.sizesPropsOnly(), PROPS_ONLY);
                });
    }

    private static Stream<Check> backprops(Prediction declared) {
        return declared.props().stream()
                .collect(Collectors.toMap(
                        Prediction.Prop::floor,
                        prop -> prop,
                        BinaryOperator.maxBy(Comparator.comparingDouble(Prediction.Prop::designKn)),
                        LinkedHashMap::new))
                .values()
                .stream()
                .map(prop -> prop.allowedKn() == null
                        ? Check.notChecked(
                                Check.Kind.BACKPROP,
                                prop.floor(),
                                Tiling.WHOLE_FLOOR,
                                "What these props may carry is not stated. In the site file, give their prop type a safe_load_kn or a section.")
                        : Check.of(
                                Check.Kind.BACKPROP,
                                prop.floor(),
                                prop.id(),
                                prop.designKn() / prop.allowedKn(),
                                say(
                                        "Prop %s under %s is checked for %.1f kN, allowed %.1f.%s",
                                        prop.id(),
                                        prop.floor(),
                                        prop.designKn(),
                                        prop.allowedKn(),
                                        prop.designKn() > prop.forceKn() + 0.05
                                                ? say(
                                                        " Its prediction is %.1f kN, but to be safe a prop is checked for at least what it would take if the slabs shared the pour equally.",
                                                        prop.forceKn())
                                                : ""),
                                List.of(say(
                                        "The method gives %.1f kN with preload. A prop is checked for at least what equal shares give, and a shore left in place for 1.7 times the new slab.",
                                        prop.forceKn()))));
    }
}
