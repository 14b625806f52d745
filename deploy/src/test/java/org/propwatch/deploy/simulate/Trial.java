package org.propwatch.deploy.simulate;

import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiConsumer;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.engine.Analysis;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.gauge.MemoryHistory;
import org.propwatch.analysis.plan.Tiling;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.PourState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Vectors;

/** One simulated pour, analysed, beside its truth. */
public final class Trial {
    static final long INTERVAL_MS = 600_000;

    /**
     * Over every bay of every slab, at every reading.
     *
     * @param outside the worst error outside the pour, as a share of the truth
     * @param held how often the band holds the truth
     */
    public record Score(double outside, double inPour, double held, double widthKpa) {}

    final Simulation simulation;
    final Engine engine;
    private final Analysis analysis;
    final List<SiteState> states = new ArrayList<>();

    public Trial(Bays bays, Placing placing, Scenario scenario, long seed) {
        Site site = bays.site();
        simulation = new Simulation(site, site.pours().get(0), scenario, seed, INTERVAL_MS, placing.order(bays, seed));
        MemoryHistory history = new MemoryHistory();
        simulation.times().forEach(timeMs -> simulation.at(timeMs).forEach(history::add));
        engine = new Engine(site, history);
        analysis = Analysis.of(engine, List.of(), states::add);
        states.removeIf(state -> state.at().isBefore(Bays.START.minus(Duration.ofMinutes(90))));
    }

    public List<Alarm> alarms() {
        return analysis.alarms();
    }

    public Score score() {
        double[] worst = new double[2];
        DoubleSummaryStatistics held = new DoubleSummaryStatistics();
        DoubleSummaryStatistics width = new DoubleSummaryStatistics();
        for (SiteState state : states) {
            int pouring = state.pours().get(0).phase() == PourState.Phase.POURING ? 1 : 0;
            eachBay(state, (slab, truth) -> {
                worst[pouring] = Math.max(worst[pouring], Math.abs(slab.loadKpa() / truth - 1));
                held.accept(slab.lowKpa() <= truth && truth <= slab.highKpa() ? 1 : 0);
                width.accept(slab.highKpa() - slab.lowKpa());
            });
        }
        return new Score(worst[0], worst[1], held.getAverage(), width.getAverage());
    }

    /**
     * The worst error of an estimate that knew everything but how hard each ungauged prop was tightened, and took those at
     * their true mean. No reading depends on them, so no estimate can be expected to do better.
     */
    public double unknowable() {
        double worst = 0;
        for (SiteState state : states) {
            TrueBuilding.Truth truth = truthAt(state);
            Assembly assembly = truth.response().assembly();
            double[] forcesKn = Vectors.of(assembly.propCount(), prop -> {
                PropSet props = assembly.props(assembly.levelOf(prop));
                boolean gauged =
                        props.instruments().containsKey(assembly.position(prop).id());
                double meanKn = props.preloadKn() * Math.exp(Math.pow(TrueBuilding.PRELOAD_SCATTER, 2) / 2);
                return truth.forceKn()[prop] + (gauged ? 0 : meanKn - truth.unloadedKn()[prop]);
            });
            for (int slab = 0; slab <= assembly.levels(); slab++) {
                for (Tiling.Zone zone : assembly.tiling(slab).parts()) {
                    double kpa = truth.loads()
                            .get(slab)
                            .sum(assembly, slab, zone, forcesKn)
                            .totalKpa();
                    boolean pouring = state.pours().get(0).phase() == PourState.Phase.POURING;
                    worst = Math.max(worst, pouring ? 0 : Math.abs(kpa / truth.loadKpa(slab, zone) - 1));
                }
            }
        }
        return worst;
    }

    private TrueBuilding.Truth truthAt(SiteState state) {
        return simulation.truth().at(state.at().toEpochMilli()).get(0);
    }

    void eachBay(SiteState state, BiConsumer<SlabState, Double> check) {
        TrueBuilding.Truth truth = truthAt(state);
        Assembly assembly = truth.response().assembly();
        for (int i = 0; i <= assembly.levels(); i++) {
            int slab = i;
            state.slabs().stream()
                    .filter(each -> each.checked()
                            && each.floor().equals(assembly.floor(slab).id()))
                    .forEach(each -> check.accept(
                            each, truth.loadKpa(slab, assembly.tiling(slab).zone(each.zone()))));
        }
    }
}
