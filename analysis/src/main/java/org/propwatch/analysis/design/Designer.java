package org.propwatch.analysis.design;

import static org.propwatch.analysis.check.Working.say;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.check.Check;
import org.propwatch.analysis.design.Trials.Trial;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.site.Site;
import org.propwatch.ingest.reading.BadInputException;

/** Searches for the fewest backprops that pass every check of a pour, and of the other parts of its floor, with a margin. */
public final class Designer {
    /** Assumed: how many times the props it is worth to keep the whole margin on checks that raise no alarm. */
    private static final double WORTH_THE_MARGIN = 1.5;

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

    private final Trials trials;
    private final Margins whole;
    private final Consumer<String> progress;

    /** @param progress is told each thing that is tried */
    public Designer(Site given, String pourId, History history, Margins margins, Consumer<String> progress) {
        trials = new Trials(given, pourId, history);
        whole = margins;
        this.progress = progress;
    }

    /** The whole margin is kept on checks that raise no alarm only where it costs few more props. */
    public Result design() {
        List<Rows> candidates = candidates();
        Search search = new Search(trials, whole.eased(), progress);
        Trial nearest = search.through(candidates, Search.MOST_PROPS);
        List<Choice> eased = search.choices();
        if (eased.isEmpty()) {
            progress.accept("Trying stronger concrete");
            return new Result(
                    List.of(),
                    trials.notChecked(nearest.choice()),
                    List.of(),
                    new NothingPasses(trials, nearest, whole.eased()).inWords());
        }
        Choice first = eased.get(0);
        if (first.checks.stream().allMatch(check -> whole.share(check) <= 1)) {
            return result(eased, List.of());
        }
        progress.accept("Looking for the same margin on every check of the slabs");
        int worthProps = (int) (WORTH_THE_MARGIN * first.props.props());
        Search again = new Search(trials, whole, progress);
        again.through(candidates, (int) (WORTH_THE_MARGIN * worthProps));
        List<Choice> strict = again.choices();
        if (strict.isEmpty() || strict.get(0).props.props() > worthProps) {
            return result(
                    eased,
                    List.of(say(
                            "Slab loads, and punching at columns where it is checked, are within %.0f%%. Local moments and the slab under a prop, which raise no alarm, pass with less to spare: half as many props again would not bring them to that.",
                            100 * whole.slab())));
        }
        // Less to spare is a choice only if it saves props.
        return result(
                first.props.props() < strict.get(0).props.props()
                        ? Stream.concat(strict.stream().limit(Search.MOST_CHOICES - 1), Stream.of(first))
                                .toList()
                        : strict,
                List.of());
    }

    private Result result(List<Choice> choices, List<String> remarks) {
        return new Result(choices, trials.notChecked(choices.get(0)), remarks, null);
    }

    private List<Rows> candidates() {
        List<Rows> candidates = Rows.Frame.of(IntStream.rangeClosed(0, trials.mostLevels)
                        .mapToObj(level -> trials.site
                                .floors()
                                .get(trials.pour.floor().index() - 1 - level)
                                .plan())
                        .filter(Objects::nonNull)
                        .toList())
                .candidates();
        if (candidates.isEmpty()) {
            throw new BadInputException("there is no room for props on the slabs under pour " + trials.pour.id());
        }
        return candidates;
    }
}
