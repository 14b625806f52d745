package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.estimate.Chain;
import org.propwatch.analysis.estimate.Estimate;
import org.propwatch.analysis.estimate.Estimator;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;

/** The states of the tilt gauges, and of the deflection gauges beside the plate model's deflections. */
final class MovementReport {
    private final Engine engine;
    private final Site site;
    private final Stage stage;
    private final Map<Chain, Estimator.Result> results;
    private final long timeMs;

    MovementReport(Engine engine, Stage stage, Map<Chain, Estimator.Result> results, long timeMs) {
        this.engine = engine;
        this.stage = stage;
        this.results = results;
        this.timeMs = timeMs;
        site = engine.site();
    }

    List<MovementState> instruments() {
        return site.instruments().values().stream()
                .filter(instrument -> instrument.floor() != null)
                .map(this::state)
                .toList();
    }

    /** It is expected to report while a pour is under way on its floor, on the one above, or on slabs propped from it. */
    private MovementState state(Instrument instrument) {
        Floor floor = site.floor(requireNonNull(instrument.floor()));
        Stage.PourLog pour = stage.underWay().stream()
                .filter(log -> floor.index() <= log.pour().floor().index()
                        && floor.index()
                                >= log.pour().floor().index() - 1 - log.pour().backpropLevels())
                .reduce((first, second) -> second)
                .orElse(null);
        Measurement measured = engine.gauges().movement(instrument, timeMs);
        Double value = measured.isLive() ? measured.value() : null;
        boolean deflection = instrument.kind() == Gauge.Kind.DEFLECTION && pour != null;
        Double before = deflection
                ? engine.gauges()
                        .movement(instrument, requireNonNull(pour).startMs())
                        .value()
                : null;
        return new MovementState(
                instrument.id(),
                instrument.kind(),
                floor.id(),
                value,
                value == null || before == null ? null : value - before,
                deflection ? modelledMm(instrument, floor) : null,
                PropReport.readAt(measured),
                GaugeState.of(measured, pour == null ? null : pour.startMs(), site.limits()));
    }

    private @Nullable Double modelledMm(Instrument instrument, Floor floor) {
        for (Map.Entry<Chain, Estimator.Result> entry : results.entrySet()) {
            Chain chain = entry.getKey();
            int slab = chain.assembly().floor(0).index() - floor.index();
            Pour pour = chain.pour();
            if (chain.isPlate()
                    && pour != null
                    && slab >= 0
                    && slab <= chain.assembly().levels()
                    && !floor.ground()) {
                Estimate estimate = entry.getValue().estimate();
                double[] footprint = engine.building().footprint(pour);
                double[] appliedKpa = Vectors.of(
                        footprint.length,
                        tile -> footprint[tile] > 0
                                ? estimate.predictedLoads().get(0).appliedKpa()[tile]
                                : 0);

                double[] forcesKn = Vectors.plus(
                        chain.response().underPour(appliedKpa), estimate.split().heatSinceBaselineKn());
                return chain.response().deflectionMm(instrument, appliedKpa, forcesKn);
            }
        }
        return null;
    }
}
