package org.propwatch.analysis.design;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.design.Trials.Trial;

/** One search, at one set of margins, for the layouts with the fewest props that pass. */
final class Search {
    static final int MOST_PROPS = 1600;
    static final int MOST_CHOICES = 3;
    private static final int MOST_THINNINGS = 24;

    /** Hand-tight, and what a jack spanner gives: 10 to 15 kN (Pallett). */
    private static final double[] PRELOADS_KN = {5, 7.5, 10, 15, 2.5};

    private final Trials trials;
    private final Margins margins;
    private final Consumer<String> progress;

    /** The first that passes for each number of levels. */
    private final Map<Integer, Trial> best = new TreeMap<>();

    Search(Trials trials, Margins margins, Consumer<String> progress) {
        this.trials = trials;
        this.margins = margins;
        this.progress = progress;
    }

    /** Tries the layouts, sparsest first, and returns whichever came nearest. */
    Trial through(List<Rows> candidates, int mostProps) {
        Trial nearest = requireNonNull(attempt(candidates.get(0), 0, 0));
        if (nearest.passes()) {
            best.put(0, nearest);
        }
        for (Rows rows : candidates) {
            int count = rows.places().size();
            if (best.isEmpty() && moreWillNotHelp(count, nearest, candidates)) {
                break;
            }
            int fewest = best.values().stream()
                    .mapToInt(trial -> trial.props().props())
                    .min()
                    .orElse(MOST_PROPS);
            for (int levels = 1; levels <= trials.mostLevels; levels++) {
                Trial trial = best.containsKey(levels) || levels * count > Math.min(mostProps, 2 * fewest)
                        ? null
                        : attempt(rows, levels);
                if (trial != null && trial.passes()) {
                    best.put(levels, trial);
                }
                nearest = trial != null && trial.share() < nearest.share() - 0.005 ? trial : nearest;
            }
        }
        return nearest;
    }

    /** Twice the props have not helped the slabs, so more will not. */
    private static boolean moreWillNotHelp(int count, Trial nearest, List<Rows> candidates) {
        int sparse = candidates.get(candidates.size() / 4).places().size();
        return nearest.props().levels() > 0
                && nearest.share() < 1.25
                && nearest.governing().kind() != Check.Kind.BACKPROP
                && count > 2 * Math.max(nearest.props().places().size(), sparse);
    }

    /** Other preloads are tried only where the first comes near. */
    private @Nullable Trial attempt(Rows rows, int levels) {
        int before = trials.count();
        Trial nearest = null;
        for (double preloadKn : PRELOADS_KN) {
            Trial trial = attempt(rows, levels, preloadKn);
            nearest = nearest == null || (trial != null && trial.share() < nearest.share() - 1e-6) ? trial : nearest;
            if (nearest == null || nearest.passes() || nearest.share() > 1.25) {
                break;
            }
        }
        if (nearest != null && trials.count() > before) {
            progress.accept(say(
                    "%s: %s at %.1f%% against %.0f%%, so it %s",
                    nearest.props().inWords(),
                    nearest.governing().title().toLowerCase(Locale.ROOT),
                    100 * requireNonNullElse(nearest.governing().use(), 0.0),
                    100 * margins.allowed(nearest.governing()),
                    nearest.passes() ? "passes" : "will not do"));
        }
        return nearest;
    }

    private @Nullable Trial attempt(Rows rows, int levels, double preloadKn) {
        return trials.attempt(trials.site, rows, levels, preloadKn, margins);
    }

    /** Each as thin as it will go, and with all its rows, which is simpler to set out. None if nothing passed. */
    List<Designer.Choice> choices() {
        Comparator<Trial> fewest =
                Comparator.comparingInt(trial -> trial.props().props());
        List<Trial> full =
                best.values().stream().sorted(fewest).limit(MOST_CHOICES).toList();
        return Stream.concat(full.stream().map(this::thinned), full.stream())
                .distinct()
                .limit(MOST_CHOICES)
                .sorted(fewest)
                .map(Trial::choice)
                .toList();
    }

    /** Takes out one row at a time, for as long as it still passes. */
    private Trial thinned(Trial passing) {
        Trial thinnest = passing;
        Deque<Rows> left = new ArrayDeque<>(
                thinnest.props().levels() == 0 ? List.of() : thinnest.rows().thinner());
        for (int tries = 0; !left.isEmpty() && tries < MOST_THINNINGS; tries++) {
            Trial trial = attempt(
                    left.remove(), thinnest.props().levels(), thinnest.props().preloadKn());
            if (trial != null
                    && trial.passes()
                    && trial.props().props() < thinnest.props().props()) {
                thinnest = trial;
                left = new ArrayDeque<>(thinnest.rows().thinner());
                progress.accept(say(
                        "With a row taken out, %d props on each level still pass",
                        thinnest.props().places().size()));
            }
        }
        return thinnest;
    }
}
