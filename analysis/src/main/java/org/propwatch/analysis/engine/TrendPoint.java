package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNull;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.state.FloorState;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.MovementState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.state.SlabState;

/**
 * One minute, or one longer interval, of a force, a slab load, a strength or a movement.
 *
 * @param timeMs of the last state in it, which the other values are from
 * @param least with {@code most}, the extremes of the value in the interval
 */
public record TrendPoint(
        long timeMs,
        double value,
        double least,
        double most,
        @Nullable Double low,
        @Nullable Double high,
        @Nullable Double predicted,
        @Nullable Double limit,
        @Nullable Double temperatureC,
        @Nullable Double rawUe,
        @Nullable Double correctedUe) {

    /** What a trend is of. */
    public record Subject(Kind kind, String floor, String id) {
        public enum Kind {
            SLAB,
            PROP,
            STRENGTH,
            MOVEMENT
        }
    }

    /** The points that a state adds. What was not measured adds none, so that gaps stay gaps. */
    public static void of(SiteState state, BiConsumer<Subject, TrendPoint> points) {
        long ms = state.at().toEpochMilli();
        for (SlabState slab : state.slabs()) {
            Double kpa = slab.loadKpa();
            if (slab.isCurrent() && kpa != null) {
                points.accept(
                        new Subject(Subject.Kind.SLAB, slab.floor(), slab.zone()),
                        new TrendPoint(
                                ms,
                                kpa,
                                kpa,
                                kpa,
                                slab.lowKpa(),
                                slab.highKpa(),
                                slab.predictedKpa(),
                                slab.limitKpa(),
                                null,
                                null,
                                null));
            }
        }
        for (PropState prop : state.props()) {
            Double kn = prop.forceKn();
            GaugeState gauge = prop.gauge();
            if (prop.source() == PropState.Source.MEASURED && kn != null && gauge != null) {
                Measurement.Strain strain = gauge.strain();
                points.accept(
                        new Subject(Subject.Kind.PROP, prop.floor(), prop.id()),
                        new TrendPoint(
                                requireNonNull(prop.readAt()).toEpochMilli(),
                                kn,
                                kn,
                                kn,
                                prop.lowKn(),
                                prop.highKn(),
                                prop.predictedKn(),
                                prop.allowedKn(),
                                gauge.temperatureC(),
                                strain == null ? null : strain.rawUe(),
                                strain == null ? null : strain.correctedUe()));
            }
        }
        for (FloorState floor : state.floors()) {
            if (floor.cubeMpa() != null && (floor.ageDays() == null || floor.ageDays() < 90)) {
                points.accept(new Subject(Subject.Kind.STRENGTH, floor.id(), ""), plain(ms, floor.cubeMpa(), null));
            }
        }
        for (MovementState movement : state.instruments()) {
            Double value = movement.kind() == Gauge.Kind.DEFLECTION ? movement.change() : movement.value();
            if (value != null) {
                points.accept(
                        new Subject(Subject.Kind.MOVEMENT, movement.floor(), movement.id()),
                        plain(requireNonNull(movement.readAt()).toEpochMilli(), value, movement.predictedChange()));
            }
        }
    }

    private static TrendPoint plain(long ms, double value, @Nullable Double predicted) {
        return new TrendPoint(ms, value, value, value, null, null, predicted, null, null, null, null);
    }

    /** The later of two points, with the extremes of both. */
    public TrendPoint merge(TrendPoint other) {
        TrendPoint later = other.timeMs >= timeMs ? other : this;
        boolean same = other.timeMs == timeMs && least == most;
        return new TrendPoint(
                later.timeMs,
                later.value,
                same ? other.least : Math.min(least, other.least),
                same ? other.most : Math.max(most, other.most),
                later.low,
                later.high,
                later.predicted,
                later.limit,
                later.temperatureC,
                later.rawUe,
                later.correctedUe);
    }
}
