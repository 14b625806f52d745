package org.propwatch.deploy.benchmark;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.propwatch.analysis.site.Names;
import org.propwatch.deploy.simulate.Bays;
import org.propwatch.deploy.simulate.Placing;
import org.propwatch.deploy.simulate.Scenario;
import org.propwatch.deploy.simulate.Trial;

/** The live model in simulated heatwaves, over more buildings, seeds and orders of placing than the tests have time for. */
final class AccuracyPart implements Part {
    private static final List<Bays> BUILDINGS = List.of(
            new Bays(4, 1, 8.4, 300, 2, 6),
            new Bays(3, 2, 7.5, 250, 2, 6),
            new Bays(2, 3, 7.2, 250, 1, 6),
            new Bays(3, 2, 6.6, 225, 2, 6),
            new Bays(2, 2, 6.0, 200, 2, 6),
            new Bays(2, 2, 6.0, 200, 2, 3));
    private static final int FIRST_SEED = 101;

    @Override
    public void run(Bench bench) {
        for (Bays bays : BUILDINGS) {
            String name = Table.format(
                    "%d x %d bays of %.1f m, %d mm, %.0f kN",
                    bays.across(), bays.up(), bays.spanM(), bays.thicknessMm(), bays.preloadKn());
            for (Placing placing : Placing.values()) {
                List<Trial> trials = LongStream.range(FIRST_SEED, FIRST_SEED + bench.size(20, 2))
                        .parallel()
                        .mapToObj(seed -> new Trial(bays, placing, Scenario.HEATWAVE, seed))
                        .toList();
                List<Trial.Score> scores = trials.stream().map(Trial::score).toList();
                if (placing == Placing.STRIPS) {
                    bench.table().note(name + ", outside the pour", errors(scores, Trial.Score::outside, 8));
                    bench.table().note(name + ", from ungauged preloads alone", errors(trials, Trial::unknowable, 8));
                }
                bench.table()
                        .note(
                                name + ", " + Names.of(placing),
                                Table.format(
                                        "%s; band holds %.0f%%, %.2f wide; %d alarms",
                                        errors(scores, Trial.Score::inPour, 15),
                                        100 * of(scores, Trial.Score::held).getAverage(),
                                        of(scores, Trial.Score::widthKpa).getAverage(),
                                        trials.stream()
                                                .mapToInt(
                                                        trial -> trial.alarms().size())
                                                .sum()));
            }
        }
    }

    private static <T> String errors(List<T> runs, ToDoubleFunction<T> error, int limitPercent) {
        return Table.format(
                "mean %.1f%%, worst %.1f%%, %d over %d%%",
                100 * of(runs, error).getAverage(),
                100 * of(runs, error).getMax(),
                runs.stream()
                        .filter(run -> 100 * error.applyAsDouble(run) > limitPercent)
                        .count(),
                limitPercent);
    }

    private static <T> DoubleSummaryStatistics of(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).summaryStatistics();
    }
}
