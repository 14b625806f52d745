package org.propwatch.deploy.simulate;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Gauge;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.PropType;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.SlabLoads;
import org.propwatch.analysis.structure.Vectors;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Unit;

/** What a site's instruments would send from the true building: with offsets, bending, false thermal strain and noise. */
public final class Simulation {
    private static final double NOISE_UE = 1.2;

    private final Site site;
    private final Programme programme;
    private final Scenario scenario;
    private final Weather weather;
    private final TrueBuilding truth;
    private final long intervalMs;
    private final List<Instrument> faulty;

    /** @param site with the pour's events */
    public Simulation(Site site, Pour pour, Scenario scenario, long seed, long intervalMs) {
        this(site, pour, scenario, seed, intervalMs, Coordinate::getX);
    }

    /** @param order of placing: concrete goes first where this is least, and together where it rounds to the same */
    Simulation(
            Site site, Pour pour, Scenario scenario, long seed, long intervalMs, ToDoubleFunction<Coordinate> order) {
        this.site = site;
        this.scenario = scenario;
        this.intervalMs = intervalMs;
        programme = Programme.of(site, pour);
        weather = new Weather(site.timezone(), scenario == Scenario.HEATWAVE);
        truth = new TrueBuilding(site, pour, programme, scenario, weather, seed, order);
        faulty = truth.stage(programme.startMs()).fittings().stream()
                .sorted(Comparator.comparingInt(fitting -> -fitting.floor().index()))
                .map(Stage.Fitting::instrument)
                .limit(4)
                .toList();
    }

    /** Every two minutes, or more often if the site would otherwise go stale. */
    public static long usualIntervalMs(Site site) {
        return Math.min(120_000, Math.max(250, Math.round(site.limits().staleAfterS() * 400)));
    }

    public Programme programme() {
        return programme;
    }

    public TrueBuilding truth() {
        return truth;
    }

    /** Every time at which the instruments are read. The start of the pour is one of them. */
    public LongStream times() {
        long firstMs = programme.startMs() - (programme.startMs() - programme.fromMs()) / intervalMs * intervalMs;
        return LongStream.iterate(firstMs, ms -> ms <= programme.toMs(), ms -> ms + intervalMs);
    }

    public List<Reading> at(long timeMs) {
        Stage stage = truth.stage(timeMs);
        List<TrueBuilding.Truth> chains = truth.at(timeMs);
        SplittableRandom noise = truth.random(timeMs);
        Map<String, Stage.Fitting> fittings = stage.fittings().stream()
                .collect(Collectors.toMap(fitting -> fitting.instrument().id(), fitting -> fitting));
        Map<String, Double> values = new LinkedHashMap<>();
        for (Instrument instrument : site.instruments().values()) {
            Stage.Fitting fitting = fittings.get(instrument.id());
            double[] forceAndTemperature =
                    fitting == null ? new double[] {0, weather.airC(timeMs)} : onProp(fitting, chains, timeMs);
            read(
                    instrument,
                    timeMs,
                    instrument.kind() == Gauge.Kind.DEFLECTION
                            ? deflectionMm(instrument, chains)
                            : forceAndTemperature[0],
                    forceAndTemperature[1],
                    noise,
                    values);
        }
        for (Floor floor : site.floors()) {
            Long castMs = stage.of(floor).castMs();
            if (floor.columnTemperature() != null) {
                values.put(floor.columnTemperature(), round(weather.columnC(timeMs), 10));
            }
            if (floor.concreteTemperature() != null && castMs != null) {
                values.put(
                        floor.concreteTemperature(),
                        round(
                                weather.columnC(timeMs)
                                        + 18 * Math.exp(-(timeMs - castMs) / (48.0 * Programme.HOUR_MS)),
                                10));
            }
        }
        if (scenario == Scenario.GAUGE_FAULTS) {
            spoil(values, timeMs);
        }
        return values.entrySet().stream()
                .map(value -> new Reading(value.getKey(), timeMs, value.getValue()))
                .toList();
    }

    private double[] onProp(Stage.Fitting fitting, List<TrueBuilding.Truth> chains, long timeMs) {
        int position = fitting.props().layout().ids().indexOf(fitting.position());
        for (TrueBuilding.Truth chain : chains) {
            Assembly assembly = chain.response().assembly();
            int level = assembly.floor(0).index() - fitting.floor().index();
            if (level == -1 && fitting.legOf() != null) {
                double[] carriedM2 = truth.building().carriedM2(fitting.props().layout(), assembly.floor(0))[position];
                SlabLoads on = chain.loads().get(0);
                return new double[] {
                    Vectors.dot(carriedM2, Vectors.plus(on.appliedKpa(), on.unexplainedKpa())), weather.airC(timeMs)
                };
            }
            if (level >= 0 && level < assembly.levels()) {
                return new double[] {
                    chain.forceKn()[assembly.first(level) + position],
                    chain.temperatureC()[assembly.first(level) + position]
                };
            }
        }
        return new double[] {0, weather.airC(timeMs)};
    }

    private static double deflectionMm(Instrument gauge, List<TrueBuilding.Truth> chains) {
        return chains.stream()
                .filter(chain -> chain.response().assembly().slabs().stream()
                        .anyMatch(slab -> slab.floor().id().equals(gauge.floor())
                                && slab.floor().plan() != null))
                .mapToDouble(chain -> chain.response()
                        .deflectionMm(
                                gauge,
                                Vectors.plus(
                                        chain.loads().get(0).appliedKpa(),
                                        chain.loads().get(0).unexplainedKpa()),
                                Vectors.minus(chain.forceKn(), chain.unloadedKn())))
                .sum();
    }

    /** @param quantity kN, or mm for a deflection gauge */
    private void read(
            Instrument instrument,
            long timeMs,
            double quantity,
            double celsius,
            SplittableRandom noise,
            Map<String, Double> values) {
        Gauge gauge = instrument.gaugeAt(timeMs);
        SplittableRandom own = truth.random(instrument.id(), gauge.fromMs());
        double bending = gauge.channels().size() % 2 == 0 ? 0.8 * own.nextDouble() - 0.4 : 0;
        PropType type = typeOf(instrument);
        for (int i = 0; i < gauge.channels().size(); i++) {
            double base = quantity + (gauge.kind() == Gauge.Kind.TILT ? 0.002 : 0.04) * noise.nextGaussian();
            if (gauge.kind().givesStrain()) {
                double knPerUe = gauge.knPerUe() != null
                        ? gauge.knPerUe()
                        : type == null || type.eaKn() == null ? 0.1 : 1e-6 * type.eaKn();
                base = (gauge.kind() == Gauge.Kind.FREQUENCY ? 2500 : 0)
                        + 400 * own.nextDouble()
                        - 200
                        - quantity / knPerUe * (1 + (i % 2 == 0 ? bending : -bending))
                        + falseUePerC(instrument, gauge, type) * (celsius - 13)
                        + NOISE_UE * noise.nextGaussian();
            }
            values.put(
                    gauge.channels().get(i),
                    round(
                            raw(
                                    base,
                                    requireNonNullElse(
                                            gauge.unit(), gauge.kind().usualUnit()),
                                    gauge.polynomial()),
                            gauge.polynomial().isEmpty() ? 1e3 : 1e7));
        }
        if (gauge.temperature() != null) {
            values.put(
                    gauge.temperature(),
                    round(
                            raw(
                                    celsius + 0.04 * noise.nextGaussian(),
                                    requireNonNullElse(gauge.temperatureUnit(), Unit.CELSIUS),
                                    List.of()),
                            100));
        }
    }

    /** A gauge and its dummy share a coefficient that the site file does not know. */
    private double falseUePerC(Instrument instrument, Gauge gauge, @Nullable PropType type) {
        if (gauge.kind() == Gauge.Kind.FREQUENCY) {
            return gauge.temperature() == null || type == null
                    ? 0
                    : type.material().expansionUePerC() - 12.2;
        }
        boolean isDummy = site.instruments().values().stream()
                .anyMatch(other -> instrument.id().equals(other.gauges().get(0).dummy()));
        if (gauge.dummy() != null || isDummy) {
            return 14
                            * truth.random("dummy", requireNonNullElse(gauge.dummy(), instrument.id()))
                                    .nextDouble()
                    - 2;
        }
        return requireNonNullElse(gauge.thermalUePerC(), 0.0);
    }

    private @Nullable PropType typeOf(Instrument instrument) {
        return Stream.concat(
                        site.floors().stream().map(Floor::backprops),
                        site.pours().stream().map(Pour::falsework))
                .filter(props -> props != null && props.instruments().containsValue(instrument))
                .map(PropSet::type)
                .findFirst()
                .orElse(null);
    }

    /** Undoes a unit and a calibration, by Newton's method. */
    private static double raw(double wanted, Unit unit, List<Double> polynomial) {
        DoubleUnaryOperator forwards = raw -> {
            double x = unit.toBase(raw);
            return polynomial.isEmpty()
                    ? x
                    : IntStream.range(0, polynomial.size())
                            .mapToDouble(power -> polynomial.get(power) * Math.pow(x, power))
                            .sum();
        };
        double raw = unit == Unit.HERTZ || unit == Unit.OHM ? 1000 : 0;
        for (int step = 0; step < 40 && Math.abs(forwards.applyAsDouble(raw) - wanted) > 1e-7; step++) {
            raw -= (forwards.applyAsDouble(raw) - wanted)
                    * 1e-3
                    / (forwards.applyAsDouble(raw + 1e-3) - forwards.applyAsDouble(raw));
        }
        return raw;
    }

    private void spoil(Map<String, Double> values, long timeMs) {
        long sinceMs = timeMs - programme.startMs();
        for (int i = 0; i < faulty.size(); i++) {
            Gauge gauge = faulty.get(i).gaugeAt(timeMs);
            if (i == 0 && sinceMs >= Programme.HOUR_MS) {
                values.remove(gauge.channels().get(0));
            } else if (i == 1 && sinceMs / intervalMs == 2 * Programme.HOUR_MS / intervalMs) {
                // One gauge on its own cannot be told from a real overload, so its spike is beyond any load.
                boolean pair = gauge.channels().size() == 2
                        && gauge.kind() == Gauge.Kind.STRAIN
                        && gauge.polynomial().isEmpty();
                values.merge(gauge.channels().get(0), pair ? -2700.0 : 1e9, Double::sum);
            } else if (i == 2 && sinceMs >= 3 * Programme.HOUR_MS) {
                faulty.get(i).channels().forEach(values::remove);
            } else if (i == 3 && sinceMs >= 6 * Programme.HOUR_MS && gauge.temperature() != null) {
                values.put(gauge.temperature(), -127.0);
            }
        }
    }

    private static double round(double value, double perUnit) {
        return Math.rint(value * perUnit) / perUnit;
    }
}
