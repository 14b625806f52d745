package org.propwatch.analysis.gauge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.prop.Capacity;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;
import org.propwatch.ingest.Internal;
import org.propwatch.ingest.reading.Reading;

/**
 * Turns an instrument's readings into a force, a deflection or a tilt.
 *
 * <p>force = -(mean strain - its zero - thermal strain) × 1e-6 × EA, with strain in microstrain, tension positive, and
 * force in kN, compression positive.
 */
public final class Gauges {
    /** No prop survives this many times its allowed load, so a gauge that says so is wrong. */
    private static final double IMPOSSIBLE_TIMES_ALLOWED = 10;

    private static final double IMPOSSIBLE_KN = 5000;
    /** Well past the yield of any prop. */
    private static final double IMPOSSIBLE_UE = 6000;

    private static final double IMPOSSIBLE_TENSION_KN = 5;

    private final Site site;
    private final Timeline timeline;
    private final History history;
    private final Anchors anchors;
    private final ThermalStrain thermal;

    public Gauges(Site site, Timeline timeline, History history, Anchors anchors) {
        this.site = site;
        this.timeline = timeline;
        this.history = history;
        this.anchors = anchors;
        thermal = new ThermalStrain(site, history, anchors);
    }

    /** The force in a prop. A stale one keeps its last value, with a status that says so. */
    public Measurement force(Stage.Fitting fitting, long timeMs) {
        return force(fitting, timeMs, true);
    }

    /** The same without its working, which is most of its size and cost. */
    @Internal
    public Measurement forceAlone(Stage.Fitting fitting, long timeMs) {
        return force(fitting, timeMs, false);
    }

    private Measurement force(Stage.Fitting fitting, long timeMs, boolean explained) {
        return worst(
                firstForce(fitting, timeMs, explained),
                gauges -> gauges.firstForce(fitting, timeMs, explained),
                timeMs);
    }

    private Measurement worst(Measurement first, Function<Gauges, Measurement> measure, long timeMs) {
        Long readMs = first.readMs();
        Conflicting conflicting = readMs == null
                        || first.status() == Measurement.Status.OUT_OF_SERVICE
                        || first.status() == Measurement.Status.NEEDS_ZEROING
                ? null
                : Conflicting.at(history, first.instrument().gaugeAt(timeMs), readMs);
        return conflicting == null
                ? first
                : conflicting.worst(
                        first, other -> measure.apply(new Gauges(site, timeline, other, anchors)), site, timeMs);
    }

    /** By the first value that came for each time. */
    private Measurement firstForce(Stage.Fitting fitting, long timeMs, boolean explained) {
        Instrument instrument = fitting.instrument();
        PropSet props = fitting.props();
        Double allowedKn = Capacity.of(site, props, fitting.floor()).allowedKn();
        Measurement measured = measure(instrument, props, timeMs, explained);
        Double kn = measured.value();
        if (kn == null) {
            return measured;
        }
        if (Math.abs(kn) > (allowedKn == null ? IMPOSSIBLE_KN : IMPOSSIBLE_TIMES_ALLOWED * allowedKn)) {
            return with(
                    measured,
                    null,
                    String.format(
                            Locale.ROOT,
                            "it reads %.1f kN, which is out of range. Check its unit and calibration",
                            kn));
        }
        // The value stays, since a prop that has come loose after a zero in place reads like this too.
        if (kn < -IMPOSSIBLE_TENSION_KN - 2 * measured.doubt() && measured.fault() == null) {
            return with(
                    measured,
                    kn,
                    String.format(
                            Locale.ROOT,
                            "it shows %.1f kN of tension, which a prop cannot carry. It is wired backwards, or was zeroed under load",
                            -kn));
        }
        return isStuck(instrument, props, measured, timeMs)
                ? with(
                        measured,
                        null,
                        "it is stuck: its reading has not changed for an hour while its neighbours' have")
                : measured;
    }

    /** A deflection in mm or a tilt in degrees, since the zero if there is one. */
    public Measurement movement(Instrument instrument, long timeMs) {
        return worst(
                measure(instrument, null, timeMs, true),
                gauges -> gauges.measure(instrument, null, timeMs, true),
                timeMs);
    }

    /** Whether a load cell is being taken as it reads only because it had sent nothing when it was zeroed. */
    public boolean missedItsZero(Instrument instrument, long timeMs) {
        Stage.Zero zero = zeroInForce(instrument, timeMs);
        return zero != null
                && Objects.equals(zero.forceKn(), 0.0)
                && !instrument.gaugeAt(timeMs).kind().givesStrain()
                && !timeline.at(timeMs).isOutOfService(instrument)
                && !isZeroed(instrument, timeMs);
    }

    /** Whether it has a zero, and a reading to take that from. */
    public boolean isZeroed(Instrument instrument, long timeMs) {
        Stage.Zero zero = zeroInForce(instrument, timeMs);
        return zero != null && anchors.zero(instrument, instrument.gaugeAt(timeMs), zero.atMs()) != null;
    }

    /** A zero from before its gauge was swapped counts for nothing. */
    private Stage.@Nullable Zero zeroInForce(Instrument instrument, long timeMs) {
        Stage.Zero zero = timeline.at(timeMs).zeroOf(instrument);
        return zero != null && zero.atMs() >= instrument.gaugeAt(timeMs).fromMs() ? zero : null;
    }

    /** The time of the instrument's first reading in a range, or null. */
    public @Nullable Long firstReadMs(Instrument instrument, long fromMs, long toMs) {
        long latest = Long.MIN_VALUE;
        for (String channel : instrument.gaugeAt(fromMs).channels()) {
            List<Reading> first = history.first(channel, fromMs, toMs, 1);
            if (!first.isEmpty()
                    && (latest == Long.MIN_VALUE || Math.abs(first.get(0).timeMs() - latest) < 60_000)) {
                latest = Math.max(latest, first.get(0).timeMs());
            }
        }
        return latest == Long.MIN_VALUE ? null : latest;
    }

    /** The mean strain as it reads, with no zero, and the temperature; null unless both are believable. */
    public double @Nullable [] strainAndTemperature(Instrument instrument, long timeMs) {
        Gauge gauge = instrument.gaugeAt(timeMs);
        Signal signal = Signal.read(history, gauge, List.of(), timeMs);
        Thermometer thermometer = thermal.thermometer(gauge, timeMs);
        Double celsius = thermometer.within(timeMs, Thermometer.HOLD_MS);
        return signal == null || signal.fault() != null || thermometer.fault() != null || celsius == null
                ? null
                : new double[] {signal.change(), celsius};
    }

    private Measurement measure(Instrument instrument, @Nullable PropSet props, long timeMs, boolean explained) {
        Stage stage = timeline.at(timeMs);
        Gauge gauge = instrument.gaugeAt(timeMs);
        Stage.Zero zero = zeroInForce(instrument, timeMs);
        List<Sample> zeros = zero == null ? null : anchors.zero(instrument, gauge, zero.atMs());
        Signal signal = Signal.read(history, gauge, requireNonNullElse(zeros, List.of()), timeMs);
        Long readMs = signal == null ? null : signal.readMs();
        if (stage.isOutOfService(instrument) || signal == null) {
            return Measurement.without(
                    instrument,
                    stage.isOutOfService(instrument) ? Measurement.Status.OUT_OF_SERVICE : Measurement.Status.NO_DATA,
                    readMs,
                    null);
        }
        boolean stale = timeMs - signal.readMs() > site.limits().staleAfterMs(instrument);
        // A load cell reads true without a zero, unless it was meant to be zeroed under load.
        if (zeros == null
                && (gauge.kind().givesStrain()
                        || (zero != null && props != null && !Objects.equals(zero.forceKn(), 0.0)))) {
            return Measurement.without(
                    instrument, stale ? Measurement.Status.STALE : Measurement.Status.NEEDS_ZEROING, readMs, null);
        }
        List<Measurement.Step> working = explained ? new ArrayList<>(16) : List.of();
        if (explained) {
            signal.samples().forEach(sample -> working.add(sample.step("")));
            requireNonNullElse(zeros, List.<Sample>of()).forEach(sample -> working.add(sample.step("At zero ")));
        }
        Thermometer thermometer = thermal.thermometer(gauge, timeMs);
        double value = signal.change();
        double doubt = signal.doubt();
        String fault = signal.fault();
        Long dummyReadMs = null;
        Measurement.Strain strain = null;
        if (props != null && zero != null && gauge.kind().givesStrain()) {
            ThermalStrain.Result falseStrain = thermal.since(
                    instrument, gauge, props.type().material(), thermometer, zero.atMs(), signal.readMs(), timeMs);
            double knPerUe = gauge.knPerUe() != null
                    ? gauge.knPerUe()
                    : 1e-6 * requireNonNull(props.type().eaKn());
            if (explained) {
                working.add(new Measurement.Step("Mean strain since zero", value, "µε", null));
                working.addAll(falseStrain.working());
                working.add(new Measurement.Step("Thermal strain", falseStrain.ue(), "µε", null));
                working.add(new Measurement.Step("Corrected strain", value - falseStrain.ue(), "µε", null));
                working.add(new Measurement.Step("Force per microstrain of shortening", knPerUe, "kN/µε", null));
            }
            fault = fault != null ? fault : falseStrain.fault();
            if (Math.abs(value) > IMPOSSIBLE_UE) {
                fault = String.format(Locale.ROOT, "its strain has changed by %.0f µε, which is out of range", value);
                value = Double.NaN;
            }
            fault = fault != null ? fault : restarted(gauge, signal, requireNonNullElse(zeros, List.of()));
            strain = Double.isNaN(value - falseStrain.ue())
                    ? null
                    : new Measurement.Strain(value, value - falseStrain.ue());
            value = -(value - falseStrain.ue()) * knPerUe;
            doubt = Math.hypot(doubt, falseStrain.doubtUe()) * Math.abs(knPerUe);
            dummyReadMs = falseStrain.dummyReadMs();
        }
        if (props != null && zero != null && zeros != null) {
            double atZeroKn = requireNonNullElse(zero.forceKn(), props.preloadKn());
            if (explained) {
                working.add(new Measurement.Step("Force at zero", atZeroKn, "kN", Instant.ofEpochMilli(zero.atMs())));
            }
            value += atZeroKn;
        }
        fault = fault != null ? fault : thermometer.fault();
        Measurement.Status status =
                stale ? Measurement.Status.STALE : fault != null ? Measurement.Status.FAULT : Measurement.Status.OK;
        return new Measurement(
                instrument,
                status,
                readMs,
                Double.isNaN(value) ? null : value + 0.0,
                doubt,
                thermometer.within(signal.readMs(), thermal.holdMs(instrument)),
                fault,
                dummyReadMs,
                strain,
                working);
    }

    /**
     * Every channel dropping to nothing at once is what a node does when it tares itself at power-up. If the gauges read
     * nothing at their zero too, the prop shows as unloaded, and that alarm names both causes.
     */
    private @Nullable String restarted(Gauge gauge, Signal signal, List<Sample> zeros) {
        for (Sample sample : signal.samples()) {
            if (Math.abs(sample.value()) > 3) {
                return null;
            }
        }
        if (zeros.stream().allMatch(sample -> Math.abs(sample.value()) < 10)) {
            return null;
        }
        Signal before = Signal.read(history, gauge, List.of(), signal.readMs() - 1000);
        return before != null && Math.abs(before.change()) > 50
                ? "its channels fell to zero together: the prop has moved, or its node restarted and re-zeroed itself under load"
                : null;
    }

    /** A steady nothing is believed, because that is how a prop that has been taken out reads. */
    private boolean isStuck(Instrument instrument, PropSet props, Measurement measured, long timeMs) {
        if (!measured.isLive() || requireNonNull(measured.value()) < 1) {
            return false;
        }
        for (String channel : instrument.gaugeAt(timeMs).channels()) {
            if (!Signal.isStuck(history, channel, timeMs)) {
                return false;
            }
        }
        List<Instrument> neighbours = props.instruments().values().stream()
                .filter(other -> !other.id().equals(instrument.id()))
                .limit(8)
                .toList();
        long moving = neighbours.stream()
                .filter(other -> history.last(other.gaugeAt(timeMs).channels().get(0), timeMs, 6).stream()
                                .map(Reading::value)
                                .distinct()
                                .count()
                        > 2)
                .count();
        return 2 * moving > neighbours.size();
    }

    private static Measurement with(Measurement measured, @Nullable Double value, String fault) {
        Measurement.Status status =
                measured.status() == Measurement.Status.STALE ? measured.status() : Measurement.Status.FAULT;
        return new Measurement(
                measured.instrument(),
                status,
                measured.readMs(),
                value,
                measured.doubt(),
                measured.temperatureC(),
                fault,
                measured.dummyReadMs(),
                measured.strain(),
                measured.working());
    }
}
