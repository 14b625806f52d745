package org.propwatch.dashboard.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.engine.TrendPoint;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.predict.Prediction;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.ingest.reading.BadInputException;

/**
 * What a report's peaks are held against. A part pour stays on its props while later parts of the floor are poured, so a peak
 * is compared with the prediction of the last part that had started by then, which includes the parts before it.
 */
final class Predictions {
    private final Site site;
    private final Pour pour;
    private final PourFacts.Period period;
    private final Planner planner;
    private final Map<String, Optional<Prediction>> expected = new HashMap<>();

    Predictions(Engine engine, Pour pour, PourFacts.Period period) {
        this.pour = pour;
        this.period = period;
        site = engine.site();
        planner = new Planner(engine.building(), engine.history());
    }

    /** The other parts of a pour's floor that started after it and by this time, in that order. */
    static List<Pour> laterParts(Site site, Pour pour, PourFacts.Period period, long timeMs) {
        return new Timeline(site)
                .at(timeMs).underWayOn(site.below(pour.floor())).stream()
                        .filter(log -> log.startMs() >= period.start().toEpochMilli()
                                && !log.pour().id().equals(pour.id()))
                        .map(Stage.PourLog::pour)
                        .toList();
    }

    /** As planned, with its checks. Null if its method does not cover the pour. */
    @Nullable
    Prediction own() {
        return unlessRefused(() -> planner.predict(pour, null)).orElse(null);
    }

    @Nullable
    Double slabKpa(String floor, String zone, @Nullable TrendPoint peak) {
        return at(peak).stream()
                .flatMap(prediction -> prediction.slabs().stream())
                .filter(slab -> slab.floor().equals(floor) && slab.zone().equals(zone))
                .map(Prediction.Slab::loadKpa)
                .findFirst()
                .orElse(null);
    }

    @Nullable
    Double propKn(Stage.Fitting fitting, @Nullable TrendPoint peak) {
        Pour legOf = fitting.legOf();
        if (legOf != null) {
            return Stream.concat(Stream.of(legOf), partsBy(peak).stream())
                    .filter(part -> part.falsework() != null
                            && part.falsework()
                                    .layout()
                                    .id()
                                    .equals(fitting.props().layout().id()))
                    .flatMap(part -> of(part).stream())
                    .flatMap(prediction -> prediction.legs().stream())
                    .filter(leg -> leg.id().equals(fitting.position()))
                    .map(Prediction.Leg::forceKn)
                    .reduce((earlier, later) -> later)
                    .orElse(null);
        }
        return at(peak).stream()
                .flatMap(prediction -> prediction.props().stream())
                .filter(prop ->
                        prop.floor().equals(fitting.floor().id()) && prop.id().equals(fitting.position()))
                .map(Prediction.Prop::forceKn)
                .findFirst()
                .orElse(null);
    }

    private Optional<Prediction> at(@Nullable TrendPoint peak) {
        List<Pour> parts = partsBy(peak);
        return of(parts.get(parts.size() - 1));
    }

    private List<Pour> partsBy(@Nullable TrendPoint peak) {
        return peak == null
                ? List.of(pour)
                : Stream.concat(Stream.of(pour), laterParts(site, pour, period, peak.timeMs()).stream())
                        .toList();
    }

    /** Without a code's allowance for live load, which the gauges would not see. */
    private Optional<Prediction> of(Pour part) {
        return expected.computeIfAbsent(part.id(), id -> unlessRefused(() -> planner.asDeclared(part)));
    }

    private static Optional<Prediction> unlessRefused(Supplier<Prediction> prediction) {
        try {
            return Optional.of(prediction.get());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }
}
