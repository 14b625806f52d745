package org.propwatch.analysis.predict;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.ingest.reading.BadInputException;

/** Tries the three usual remedies on a pour that overloads a slab, each on its own, and says what overloaded props and legs need. */
final class Cures {
    /** Vollum measured up to 22.5 kN; Pallett gives 10 to 15 kN for a jack spanner. */
    private static final double MOST_PRELOAD_KN = 25;

    private static final double PRELOAD_STEP_KN = 0.5;

    private final Planner planner;
    private final Site site;
    private final Planner.Solved solved;
    private final Prediction prediction;
    private final Assembly assembly;

    Cures(Planner planner, Planner.Solved solved, Prediction prediction) {
        this.planner = planner;
        this.solved = solved;
        this.prediction = prediction;
        site = planner.building().site();
        assembly = solved.given().assembly();
    }

    static boolean areNeeded(Site site, Prediction prediction) {
        return !over(site, prediction).isEmpty()
                || !overloadedProps(prediction).isEmpty()
                || prediction.legs().stream().anyMatch(Prediction.Leg::overloaded);
    }

    private static List<Prediction.Prop> overloadedProps(Prediction prediction) {
        return prediction.props().stream().filter(Prediction.Prop::overloaded).toList();
    }

    /** A slab whose strength is unknown is still over if it carries more than its service load. */
    private static List<Prediction.Slab> over(Site site, Prediction prediction) {
        return prediction.slabs().stream()
                .filter(slab -> slab.loadKpa()
                        > requireNonNullElse(
                                        slab.limitKpa(),
                                        site.floor(slab.floor()).serviceKpa())
                                + 1e-9)
                .toList();
    }

    List<Prediction.Cure> all() {
        List<Prediction.Cure> stronger = new ArrayList<>();
        overloadedProps(prediction).stream()
                .collect(Collectors.toMap(
                        Prediction.Prop::floor,
                        prop -> prop,
                        BinaryOperator.maxBy(Comparator.comparingDouble(Prediction.Prop::designKn)),
                        LinkedHashMap::new))
                .forEach((floor, prop) ->
                        stronger.add(stronger("props", "backprops under " + floor, prop.designKn(), prop.allowedKn())));
        prediction.legs().stream()
                .filter(Prediction.Leg::overloaded)
                .max(Comparator.comparingDouble(Prediction.Leg::designKn))
                .ifPresent(leg -> stronger.add(stronger("legs", "falsework legs", leg.designKn(), leg.allowedKn())));
        return over(site, prediction).isEmpty()
                ? stronger
                : Stream.concat(Stream.of(level(), preload(), days()), stronger.stream())
                        .toList();
    }

    /** It does nothing for a slab, so it is no cure while one is over. */
    private Prediction.Cure stronger(String remedy, String what, double designKn, @Nullable Double allowedKn) {
        boolean enough = over(site, prediction).isEmpty();
        return new Prediction.Cure(
                remedy,
                enough,
                String.format(
                        Locale.ROOT,
                        "The %s %s to be stronger or closer together: they are checked for %.1f kN, and allowed %.1f.",
                        what,
                        enough ? "need" : "also need",
                        designKn,
                        requireNonNull(allowedKn)));
    }

    private Prediction.Cure level() {
        Floor lowest = assembly.floor(assembly.levels());
        PropSet props = lowest.backprops() != null || assembly.levels() == 0
                ? lowest.backprops()
                : assembly.props(assembly.levels() - 1);
        if (lowest.index() == 0 || props == null) {
            return new Prediction.Cure(
                    "level",
                    false,
                    "Another level cannot be tried: the site file has no "
                            + (lowest.index() == 0 ? "floor" : "backprops") + " under " + lowest.id() + ".");
        }
        try {
            Site deeper =
                    site.withFloors(floor -> floor.index() == lowest.index() ? floor.withBackprops(props) : floor);
            Planner other = planner.forVariant(deeper);
            Pour pour = other.building().site().pour(solved.pour().id()).withLevels(assembly.levels() + 1);
            Prediction result =
                    new Outcome(other, other.solve(pour, solved.name(), solved.timeMs())).describe(0, List.of());
            return outcome("level", "Another level of backprops, under " + lowest.id() + ",", result);
        } catch (BadInputException e) {
            return new Prediction.Cure("level", false, "Another level cannot be tried: " + e.getMessage() + ".");
        }
    }

    /** Preload lifts the top slab and loads the bottom one, so more is not always better: take the least that works. */
    private Prediction.Cure preload() {
        double presentKn = Arrays.stream(assembly.preloadsKn()).max().orElse(MOST_PRELOAD_KN);
        double[] baseKn = prediction.props().stream()
                .mapToDouble(Prediction.Prop::forceKn)
                .toArray();
        for (double moreKn = PRELOAD_STEP_KN; presentKn + moreKn <= MOST_PRELOAD_KN; moreKn += PRELOAD_STEP_KN) {
            if (mightWork(baseKn, moreKn)) {
                Prediction result = new Outcome(planner, solved).describe(moreKn, List.of());
                if (over(site, result).isEmpty() && overloadedProps(result).isEmpty()) {
                    return outcome(
                            "preload",
                            String.format(
                                    Locale.ROOT,
                                    "%.1f kN more preload in every backprop, if it can be controlled,",
                                    moreKn),
                            result);
                }
            }
        }
        return new Prediction.Cure(
                "preload",
                false,
                assembly.levels() == 0
                        ? "More preload would not cure it: there are no backprops."
                        : "More preload would not cure it: nothing up to 25 kN a prop keeps every slab and prop within its limit.");
    }

    /** A quick look by plain addition, with a margin for props that come out of slack. */
    private boolean mightWork(double[] baseKn, double moreKn) {
        double[] forcesKn = Vectors.of(baseKn.length, prop -> baseKn[prop] + moreKn);
        return prediction.slabs().stream().allMatch(result -> {
            int slab = assembly.floor(0).index() - site.floor(result.floor()).index();
            double loadKpa = solved.loads()
                    .get(slab)
                    .sum(assembly, slab, assembly.tiling(slab).zone(result.zone()), forcesKn)
                    .totalKpa();
            return loadKpa
                    <= 1.02
                            * requireNonNullElse(
                                    result.limitKpa(), assembly.floor(slab).serviceKpa());
        });
    }

    private Prediction.Cure days() {
        Instant latest = Instant.MIN;
        String needs = "";
        for (String floorId : over(site, prediction).stream()
                .map(Prediction.Slab::floor)
                .distinct()
                .toList()) {
            Prediction.Concrete concrete =
                    Names.pick("floor", floorId, prediction.floors(), Prediction.Concrete::floor);
            Instant reached = concrete.requiredReachedAt();
            if (concrete.requiredCubeMpa() == null) {
                return new Prediction.Cure(
                        "days",
                        false,
                        "More days would not cure it: " + floorId + " is over its "
                                + (site.floor(floorId).agreedLimitKpa() != null ? "agreed limit" : "service load")
                                + ", whatever its strength.");
            }
            String need = String.format(Locale.ROOT, "%s needs %.1f MPa", floorId, concrete.requiredCubeMpa());
            if (reached == null) {
                return concrete.ageDays() == null
                        ? new Prediction.Cure(
                                "days",
                                true,
                                "More days would cure it: " + need + ". To get a date, give the pour a planned_at"
                                        + (planner.castMs(site.floor(floorId), Long.MAX_VALUE) == null
                                                ? ", and log when " + floorId + " was cast."
                                                : "."))
                        : new Prediction.Cure(
                                "days",
                                false,
                                "More days would not cure it: " + need + ", which it will not reach within a year.");
            }
            needs = reached.isAfter(latest)
                    ? need + String.format(Locale.ROOT, ", expected at %.0f °C", concrete.forecastC())
                    : needs;
            latest = reached.isAfter(latest) ? reached : latest;
        }
        return new Prediction.Cure(
                "days",
                true,
                String.format(
                        Locale.ROOT,
                        "%.1f more days would cure it: %s by %s. Confirm it with a test.",
                        Math.max(0, latest.toEpochMilli() - requireNonNull(solved.timeMs())) / (double) Curing.DAY_MS,
                        needs,
                        site.localTime(latest)));
    }

    private Prediction.Cure outcome(String remedy, String what, Prediction result) {
        return over(site, result).stream()
                .max(Comparator.comparingDouble(Prediction.Slab::loadKpa))
                .map(worst -> new Prediction.Cure(
                        remedy,
                        false,
                        String.format(
                                Locale.ROOT,
                                "%s would not cure it: %s would carry %.2f kN/m².",
                                what,
                                Tiling.place(worst.floor(), worst.zone()),
                                worst.loadKpa())))
                .or(() -> overloadedProps(result).stream()
                        .findFirst()
                        .map(prop -> new Prediction.Cure(
                                remedy,
                                false,
                                what + " would not cure it: the props under " + prop.floor()
                                        + " could be overloaded.")))
                .orElse(new Prediction.Cure(remedy, true, what + " would cure it" + provided(result) + "."));
    }

    /** A slab of unknown strength has been held only against its service load, and its limit may be lower. */
    private static String provided(Prediction result) {
        String needs = result.floors().stream()
                .filter(floor -> floor.requiredCubeMpa() != null
                        && result.slabs().stream()
                                .anyMatch(slab -> slab.floor().equals(floor.floor()) && slab.limitKpa() == null))
                .map(floor ->
                        String.format(Locale.ROOT, "%s has reached %.1f MPa", floor.floor(), floor.requiredCubeMpa()))
                .collect(Collectors.joining(" and "));
        return needs.isEmpty() ? "" : ", provided that " + needs;
    }
}
