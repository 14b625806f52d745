package org.propwatch.analysis.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.MethodName;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Building;
import org.propwatch.ingest.reading.BadInputException;

/** Searches for the fewest backprops that pass every check of a pour, and of the other parts of its floor, with a margin. */
public final class Designer {
    private static final int MOST_LEVELS = 4;
    private static final int MOST_PROPS = 1600;
    private static final int MOST_THINNINGS = 24;
    private static final int MOST_CHOICES = 3;

    /** Assumed: how many times the props it is worth to keep the whole margin on checks that raise no alarm. */
    private static final double WORTH_THE_MARGIN = 1.5;

    /** Hand-tight, and what a jack spanner gives: 10 to 15 kN (Pallett). */
    private static final double[] PRELOADS_KN = {5, 7.5, 10, 15, 2.5};

    /** @param governing the check that is nearest to its margin */
    public record Choice(Backpropping props, Check governing, List<Check> checks) {}

    /**
     * @param choices the one that is advised first; none if nothing passes
     * @param notChecked what is missing, and what was assumed in its place
     * @param failure if nothing passes, what governs and what would help
     */
    public record Result(
            List<Choice> choices,
            List<String> notChecked,
            List<String> remarks,
            @Nullable String failure) {
        /** Why someone would take one of the choices. */
        public String reasonFor(Choice choice) {
            Backpropping advised = choices.get(0).props;
            if (choice.equals(choices.get(0))) {
                return choices.stream().anyMatch(other -> other.props.props() < advised.props())
                        ? "Advised: it keeps the whole margin on every check of the slabs."
                        : "Advised: it has the fewest props.";
            }
            return choice.props.props() < advised.props()
                    ? "It has fewer props, but less to spare on local moments or the slab under a prop."
                    : choice.props.levels() == advised.levels()
                            ? "It leaves out no row, so it is simpler to set out."
                            : choice.props.levels() < advised.levels()
                                    ? "It takes up fewer floors."
                                    : "It spreads the load over more floors.";
        }
    }

    private record Trial(Rows rows, Choice choice, double share) {
        boolean passes() {
            return share <= 1 + 1e-9;
        }
    }

    private final Site site;
    private final Pour pour;
    private final History history;
    private Margins margins;
    private final Consumer<String> progress;
    private final Map<String, String> assumed;
    private final Planner planner;
    private final int mostLevels;

    /** Each layout leaves matrices behind, so each has a building of its own. */
    private Building building;

    private @Nullable Rows builtFor;

    /** The governing checks of all that has been tried, by rows, levels and preload. Empty where there was no answer. */
    private final Map<List<Object>, List<Check>> tried = new HashMap<>();

    /** @param progress is told each thing that is tried */
    public Designer(Site given, String pourId, History history, Margins margins, Consumer<String> progress) {
        this.history = history;
        this.margins = margins;
        this.progress = progress;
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

    public Result design() {
        List<Rows> candidates = Rows.Frame.of(IntStream.rangeClosed(0, mostLevels)
                        .mapToObj(level -> site.floors()
                                .get(pour.floor().index() - 1 - level)
                                .plan())
                        .filter(Objects::nonNull)
                        .toList())
                .candidates();
        if (candidates.isEmpty()) {
            throw new BadInputException("there is no room for props on the slabs under pour " + pour.id());
        }
        Margins whole = margins;
        margins = whole.eased();
        Map<Integer, Trial> best = new TreeMap<>();
        Trial nearest = search(candidates, best, MOST_PROPS);
        if (best.isEmpty()) {
            return new Result(List.of(), notChecked(nearest.choice), List.of(), failure(nearest));
        }
        List<Choice> eased = choices(best);
        Choice first = eased.get(0);
        if (first.checks.stream().allMatch(check -> whole.share(check) <= 1)) {
            return new Result(eased, notChecked(first), List.of(), null);
        }
        progress.accept("Looking for the same margin on every check of the slabs");
        margins = whole;
        int worthProps = (int) (WORTH_THE_MARGIN * first.props.props());
        best.clear();
        search(candidates, best, (int) (WORTH_THE_MARGIN * worthProps));
        List<Choice> strict = choices(best);
        return !strict.isEmpty() && strict.get(0).props.props() <= worthProps
                ? new Result(
                        Stream.concat(strict.stream().limit(MOST_CHOICES - 1), Stream.of(first))
                                .toList(),
                        notChecked(strict.get(0)),
                        List.of(),
                        null)
                : new Result(
                        eased,
                        notChecked(first),
                        List.of(say(
                                "Slab loads, and punching at columns where it is checked, are within %.0f%%. Local moments and the slab under a prop, which raise no alarm, pass with less to spare: half as many props again would not bring them to that.",
                                100 * whole.slab())),
                        null);
    }

    /** Each as thin as it will go, and with all its rows, which is simpler to set out. */
    private List<Choice> choices(Map<Integer, Trial> best) {
        Comparator<Trial> fewest = Comparator.comparingInt(trial -> trial.choice.props.props());
        List<Trial> full =
                best.values().stream().sorted(fewest).limit(MOST_CHOICES).toList();
        return Stream.concat(full.stream().map(this::thinned), full.stream())
                .distinct()
                .limit(MOST_CHOICES)
                .sorted(fewest)
                .map(Trial::choice)
                .toList();
    }

    /** Puts the first that passes for each number of levels in {@code best}, and returns whichever came nearest. */
    private Trial search(List<Rows> candidates, Map<Integer, Trial> best, int mostProps) {
        Trial nearest = requireNonNull(attempt(site, candidates.get(0), 0, 0));
        if (nearest.passes()) {
            best.put(0, nearest);
        }
        for (Rows rows : candidates) {
            int count = rows.places().size();
            // Twice the props have not helped the slabs, so more will not.
            if (best.isEmpty()
                    && nearest.choice.props.levels() > 0
                    && nearest.share < 1.25
                    && nearest.choice.governing.kind() != Check.Kind.BACKPROP
                    && count
                            > 2
                                    * Math.max(
                                            nearest.choice.props.places().size(),
                                            candidates
                                                    .get(candidates.size() / 4)
                                                    .places()
                                                    .size())) {
                break;
            }
            int fewest = best.values().stream()
                    .mapToInt(trial -> trial.choice.props.props())
                    .min()
                    .orElse(MOST_PROPS);
            for (int levels = 1; levels <= mostLevels; levels++) {
                Trial trial = best.containsKey(levels) || levels * count > Math.min(mostProps, 2 * fewest)
                        ? null
                        : attempt(rows, levels);
                if (trial != null && trial.passes()) {
                    best.put(levels, trial);
                }
                nearest = trial != null && trial.share < nearest.share - 0.005 ? trial : nearest;
            }
        }
        return nearest;
    }

    /** Other preloads are tried only where the first comes near. */
    private @Nullable Trial attempt(Rows rows, int levels) {
        int before = tried.size();
        Trial best = null;
        for (double preloadKn : PRELOADS_KN) {
            Trial trial = attempt(site, rows, levels, preloadKn);
            best = best == null || (trial != null && trial.share < best.share - 1e-6) ? trial : best;
            if (best == null || best.passes() || best.share > 1.25) {
                break;
            }
        }
        if (best != null && tried.size() > before) {
            progress.accept(say(
                    "%s: %s at %.1f%% against %.0f%%, so it %s",
                    best.choice.props.inWords(),
                    best.choice.governing.title().toLowerCase(Locale.ROOT),
                    100 * requireNonNullElse(best.choice.governing.use(), 0.0),
                    100 * margins.allowed(best.choice.governing),
                    best.passes() ? "passes" : "will not do"));
        }
        return best;
    }

    /** Null if the pour's method does not cover it, or says nothing of the slabs. */
    private @Nullable Trial attempt(Site asIf, Rows rows, int levels, double preloadKn) {
        Backpropping props = new Backpropping(levels, preloadKn, levels == 0 ? List.of() : rows.places());
        List<Check> checks = asIf.equals(site)
                ? tried.computeIfAbsent(List.of(rows, levels, preloadKn), key -> check(asIf, rows, props))
                : check(asIf, rows, props);
        if (checks.isEmpty()) {
            return null;
        }
        Check governing = Collections.max(checks, Comparator.comparingDouble(margins::share));
        return new Trial(rows, new Choice(props, governing, checks), margins.share(governing));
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

    /** Takes out one row at a time, for as long as it still passes. */
    private Trial thinned(Trial passing) {
        Trial best = passing;
        Deque<Rows> left = new ArrayDeque<>(best.choice.props.levels() == 0 ? List.of() : best.rows.thinner());
        for (int tries = 0; !left.isEmpty() && tries < MOST_THINNINGS; tries++) {
            Trial trial = attempt(site, left.remove(), best.choice.props.levels(), best.choice.props.preloadKn());
            if (trial != null && trial.passes() && trial.choice.props.props() < best.choice.props.props()) {
                best = trial;
                left = new ArrayDeque<>(best.rows.thinner());
                progress.accept(say(
                        "With a row taken out, %d props on each level still pass",
                        best.choice.props.places().size()));
            }
        }
        return best;
    }

    private List<String> notChecked(Choice choice) {
        return Stream.concat(
                        choice.checks.stream()
                                .map(Check::floor)
                                .distinct()
                                .map(assumed::get)
                                .filter(Objects::nonNull),
                        Check.notCheckedInWords(choice.checks).stream())
                .toList();
    }

    private String failure(Trial nearest) {
        Backpropping props = nearest.choice.props;
        Check governing = nearest.choice.governing;
        return say(
                "Nothing passes. The nearest is %s, where this governs, at %.0f%% against the %.0f%% allowed: %s %s",
                props.inWords(),
                100 * requireNonNullElse(governing.use(), 0.0),
                100 * margins.allowed(governing),
                governing.inFull(),
                stronger(nearest));
    }

    /** The least strength, to half an MPa, that every slab would need for that design to pass. */
    private String stronger(Trial nearest) {
        progress.accept("Trying stronger concrete");
        Long timeMs = planner.timeOf(pour);
        DoublePredicate passes = mpa -> {
            Trial trial = attempt(
                    HopedStrengths.tested(
                            site,
                            pour,
                            timeMs,
                            mostLevels,
                            floor -> Optional.ofNullable(planner.strength(floor, timeMs))
                                    .filter(now -> now.cubeMpa() < mpa)
                                    .map(now -> mpa)
                                    .orElse(null)),
                    nearest.rows,
                    nearest.choice.props.levels(),
                    nearest.choice.props.preloadKn());
            return trial != null && trial.passes();
        };
        Floor support = site.below(pour.floor());
        double low = 0;
        double high = Math.ceil(1.2 * support.concrete().fcuMpa());
        if (!passes.test(high)) {
            return "No more days or strength would do. "
                    + (nearest.choice.governing.kind() == Check.Kind.BACKPROP
                            ? "Use stronger props."
                            : nearest.choice
                                            .governing
                                            .floor()
                                            .equals(pour.floor().id())
                                    ? "Backprops cannot help that: change the falsework."
                                    : "Use stiffer props or a controlled preload, lighten the pour, or ask the designer for an agreed limit.");
        }
        while (high - low > 0.5) {
            double middle = Math.ceil(low + high) / 2;
            boolean enough = passes.test(middle);
            high = enough ? middle : high;
            low = enough ? low : middle;
        }
        Instant reached = timeMs == null ? null : planner.reaches(support, timeMs, high);
        return say("It would pass with every slab at %.1f MPa", high)
                + (reached == null || timeMs == null
                        ? "."
                        : say(
                                ", which %s should have in %.1f more days, by %s.",
                                support.id(),
                                Math.max(0, reached.toEpochMilli() - timeMs) / (double) Curing.DAY_MS,
                                site.localTime(reached)));
    }
}
