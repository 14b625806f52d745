package org.propwatch.analysis.design;

import static java.util.Objects.requireNonNullElse;
import static org.propwatch.analysis.check.Working.say;

import java.time.Instant;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.design.Trials.Trial;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;

/** Says what governs the layout that came nearest to passing, and what would help. */
record NothingPasses(Trials trials, Trial nearest, Margins margins) {
    String inWords() {
        Backpropping props = nearest.props();
        Check governing = nearest.governing();
        return say(
                "Nothing passes. The nearest is %s, where this governs, at %.0f%% against the %.0f%% allowed: %s %s%s",
                props.inWords(),
                100 * requireNonNullElse(governing.use(), 0.0),
                100 * margins.allowed(governing),
                governing.inFull(),
                stronger(),
                trials.pour.allowedWorkingKpa() > trials.pour.workingKpa()
                        ? say(
                                " All of this is with ACI 347's live load of %.2f kN/m².",
                                trials.pour.allowedWorkingKpa())
                        : "");
    }

    /** The least strength, to half an MPa, that every slab would need for that design to pass. */
    private String stronger() {
        Site site = trials.site;
        Pour pour = trials.pour;
        Planner planner = trials.planner;
        Long timeMs = planner.timeOf(pour);
        DoublePredicate passes = mpa -> {
            Trial trial = trials.attempt(
                    HopedStrengths.tested(
                            site,
                            pour,
                            timeMs,
                            trials.mostLevels,
                            floor -> Optional.ofNullable(planner.strength(floor, timeMs))
                                    .filter(now -> now.cubeMpa() < mpa)
                                    .map(now -> mpa)
                                    .orElse(null)),
                    nearest.rows(),
                    nearest.props().levels(),
                    nearest.props().preloadKn(),
                    margins);
            return trial != null && trial.passes();
        };
        Floor support = site.below(pour.floor());
        double low = 0;
        double high = Math.ceil(1.2 * support.concrete().fcuMpa());
        if (!passes.test(high)) {
            return "No more days or strength would do. "
                    + (nearest.governing().kind() == Check.Kind.BACKPROP
                            ? "Use stronger props."
                            : nearest.governing().floor().equals(pour.floor().id())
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
