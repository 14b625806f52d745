package org.propwatch.analysis.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.ingest.reading.BadInputException;

/** Checks a pour, and the other parts of its floor, on one layout of backprops after another. It remembers what it has tried. */
final class Trials {
    private static final int MOST_LEVELS = 4;

    /** @param share of its margin, that the governing check uses */
    record Trial(Rows rows, Designer.Choice choice, double share) {
        boolean passes() {
            return share <= 1 + 1e-9;
        }

        Backpropping props() {
            return choice.props();
        }

        Check governing() {
            return choice.governing();
        }
    }

    /** With a strength assumed for each slab that has none. */
    final Site site;

    final Pour pour;
    final Planner planner;
    final int mostLevels;
    private final History history;
    private final Map<String, String> assumed;

    /** Each layout leaves matrices behind, so each has a building of its own. */
    private Building building;

    private @Nullable Rows builtFor;

    /** The governing checks of all that has been tried, by rows, levels and preload. Empty where there was no answer. */
    private final Map<List<Object>, List<Check>> tried = new HashMap<>();

    Trials(Site given, String pourId, History history) {
        this.history = history;
        pour = given.pour(pourId);
        planner = new Planner(new Building(given), history);
        Floor support = given.below(pour.floor());
        if (support.plan() == null) {
            throw new BadInputException(
                    support.ground()
                            ? "pour " + pourId + " bears on the ground, so it needs no backprops"
                            : "a design needs a plan for " + support.id() + ", which carries the pour");
        }
        if (support.backprops() != null && support.backprops().leftInPlace()) {
            throw new BadInputException(
                    "the props under " + support.id()
                            + " are shores left in place, whose layout is that of the falsework. Following the job slab by slab (sequence) checks them");
        }
        mostLevels = (int) IntStream.rangeClosed(1, Math.min(MOST_LEVELS, support.index()))
                .mapToObj(level -> given.floors().get(support.index() - level))
                .takeWhile(floor -> floor.plan() != null || floor.ground())
                .count();
        HopedStrengths hoped = HopedStrengths.of(planner, pour, planner.timeOf(pour), mostLevels);
        site = hoped.site();
        assumed = hoped.remarks();
        building = planner.building();
    }

    /** Null if the pour's method does not cover it, or says nothing of the slabs. */
    @Nullable
    Trial attempt(Site asIf, Rows rows, int levels, double preloadKn, Margins margins) {
        Backpropping props = new Backpropping(levels, preloadKn, levels == 0 ? List.of() : rows.places());
        List<Check> checks = asIf.equals(site)
                ? tried.computeIfAbsent(List.of(rows, levels, preloadKn), key -> check(asIf, rows, props))
                : check(asIf, rows, props);
        if (checks.isEmpty()) {
            return null;
        }
        Check governing = Collections.max(checks, Comparator.comparingDouble(margins::share));
        return new Trial(rows, new Designer.Choice(props, governing, checks), margins.share(governing));
    }

    /** How many have been worked out. */
    int count() {
        return tried.size();
    }

    private List<Check> check(Site asIf, Rows rows, Backpropping props) {
        int levels = props.levels();
        Site variant = props.appliedTo(asIf, pour, "design " + rows.counts() + rows.spread());
        building = rows.equals(builtFor)
                        || building.tiling(site.below(pour.floor())).tiles().size() < 150
                ? building.reusedFor(variant)
                : new Building(variant);
        builtFor = rows;
        Planner other = new Planner(building, history);
        List<Check> checks = new ArrayList<>();
        try {
            for (Pour part : variant.poursOf(pour.floor())) {
                Prediction prediction = other.check(
                        part,
                        part.method() == MethodName.SUPPLIED ? MethodName.PLATE : null,
                        other.timeOf(part) != null ? other.timeOf(part) : other.timeOf(pour));
                if (prediction.slabs().stream().anyMatch(slab -> slab.withinLimit() == null)
                        && levels > 0
                        && part.id().equals(pour.id())) {
                    return List.of();
                }
                checks.addAll(prediction.checks());
            }
        } catch (BadInputException refused) {
            if (levels == 0) {
                throw refused;
            }
            return List.of();
        }
        return Check.governing(checks);
    }

    List<String> notChecked(Designer.Choice choice) {
        return Stream.concat(
                        choice.checks().stream()
                                .map(Check::floor)
                                .distinct()
                                .map(assumed::get)
                                .filter(Objects::nonNull),
                        Check.notCheckedInWords(choice.checks()).stream())
                .toList();
    }
}
