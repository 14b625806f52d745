package org.propwatch.analysis.research;

import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.ingest.reading.BadInputException;

/**
 * A gauge's false strain per degree, fitted from a time when its prop was unloaded. A prop that is wedged in really
 * changes its load with temperature, so such times are never used.
 *
 * @param uePerC null if it cannot be determined, and then {@code verdict} says why
 * @param plusOrMinus its 95% limits
 * @param statedUePerC the site file's, if it has one
 */
public record ThermalFit(
        String instrument,
        @Nullable Instant from,
        @Nullable Instant to,
        @Nullable Double uePerC,
        @Nullable Double plusOrMinus,
        @Nullable Double statedUePerC,
        String verdict) {
    private static final double LEAST_RANGE_C = 2;
    private static final int LEAST_READINGS = 8;
    private static final int MOST_READINGS = 500;

    /** For each strain instrument with a thermometer, over the last day before it was first put to work. */
    static List<ThermalFit> all(Engine engine, long nowMs) {
        return engine.site().instruments().values().stream()
                .filter(instrument -> instrument.kind() == Gauge.Kind.STRAIN
                        && instrument.gauges().get(0).temperature() != null)
                .map(instrument -> {
                    long toMs = Math.min(nowMs, firstLoadedMs(engine, instrument, Long.MIN_VALUE) - 1);
                    return of(engine, instrument, toMs - Curing.DAY_MS, toMs);
                })
                .toList();
    }

    /** @throws BadInputException if the prop was installed at any time in the period */
    public static ThermalFit of(Engine engine, Instrument instrument, long fromMs, long toMs) {
        long loadedMs = firstLoadedMs(engine, instrument, fromMs);
        if (loadedMs <= toMs) {
            throw new BadInputException(instrument.id() + " was on an installed prop at "
                    + engine.site().localTime(Instant.ofEpochMilli(loadedMs))
                    + ". Its coefficient can be fitted only from a time when it was unloaded");
        }
        SimpleRegression line = new SimpleRegression();
        DoubleSummaryStatistics celsius = new DoubleSummaryStatistics();
        LongSummaryStatistics times = new LongSummaryStatistics();
        Long ms = engine.gauges().firstReadMs(instrument, fromMs, toMs);
        long stepMs = ms == null ? 1 : 1 + (toMs - ms) / MOST_READINGS;
        for (; ms != null; ms = engine.gauges().firstReadMs(instrument, ms + stepMs, toMs)) {
            double[] pair = instrument.gaugeAt(ms).equals(instrument.gaugeAt(toMs))
                    ? engine.gauges().strainAndTemperature(instrument, ms)
                    : null;
            if (pair != null) {
                line.addData(pair[1], pair[0]);
                celsius.accept(pair[1]);
                times.accept(ms);
            }
        }
        Double stated = instrument.gaugeAt(toMs).thermalUePerC();
        if (line.getN() < LEAST_READINGS || celsius.getMax() - celsius.getMin() < LEAST_RANGE_C) {
            return new ThermalFit(
                    instrument.id(),
                    null,
                    null,
                    null,
                    null,
                    stated,
                    "It needs at least 8 readings over a range of 2 °C while unloaded.");
        }
        return new ThermalFit(
                instrument.id(),
                Instant.ofEpochMilli(times.getMin()),
                Instant.ofEpochMilli(times.getMax()),
                line.getSlope(),
                line.getSlopeConfidenceInterval(),
                stated,
                String.format(
                        Locale.ROOT,
                        "From %d readings over a range of %.1f °C.",
                        line.getN(),
                        celsius.getMax() - celsius.getMin()));
    }

    private static long firstLoadedMs(Engine engine, Instrument instrument, long fromMs) {
        long ms = fromMs;
        while (ms != Long.MAX_VALUE
                && engine.timeline().at(ms).fittings().stream()
                        .noneMatch(fitting -> fitting.instrument().id().equals(instrument.id()))) {
            ms = engine.timeline().nextEventAfter(ms);
        }
        return ms;
    }
}
