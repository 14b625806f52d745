package org.propwatch.analysis.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.analysis.Bench;
import org.propwatch.analysis.alarm.Alarm;
import org.propwatch.analysis.state.PropState;
import org.propwatch.ingest.reading.Reading;

class GaugesTest {
    private static final String PAIR = "{strain: [a/1, a/2], temperature: a/t, thermal_ue_per_c: 10}";

    /** Zeroed at 0 on 100 and -50 µε at 18 °C, installed at 1, and steady at 5 kN until minute 5. */
    private static Bench pair() {
        Bench bench = new Bench()
                .onlyA(PAIR)
                .read(0, "a/1", 100, "a/2", -50, "a/t", 18)
                .event(0, "zero")
                .installed(1);
        IntStream.rangeClosed(1, 5).forEach(minute -> bench.read(minute, "a/1", 40, "a/2", -90, "a/t", 18));
        return bench;
    }

    @Test
    void oppositeGaugesCancelBendingAndTheCoefficientCancelsTemperature() {
        assertThat(pair().read(6, "a/1", -170, "a/2", -120, "a/t", 21).propA(6).forceKn())
                .isCloseTo((170 + 30) * 0.1, within(1e-9));
    }

    @Test
    void aDummyPropCancelsTemperatureAndItsPastStandsInWhenItDies() {
        Bench bench = new Bench()
                .onlyA("{strain: a/1, temperature: a/t, dummy: X}\n  X: {strain: x/1, temperature: x/t}")
                .event(0, "zero")
                .installed(1);
        for (int minute = 0; minute <= 300; minute += 2) {
            double warmer = minute / 30.0;
            bench.read(minute, "a/1", (minute == 0 ? 0 : -50) + 8 * warmer, "a/t", 10 + warmer);
            if (minute <= 240) {
                bench.read(minute, "x/1", 500 + 8 * warmer, "x/t", 10 + warmer);
            }
        }
        assertThat(bench.propA(200).forceKn()).isCloseTo(5, within(1e-9));
        assertThat(bench.propA(300).gauge().lastValue()).isCloseTo(5, within(1e-6));
        assertThat(bench.timeline()).containsExactlyInAnyOrder("stale amber A 245-", "sensor_fault amber A 246-");
    }

    @Test
    void theTwoKindsOfZeroAndNone() {
        Supplier<Bench> strain = () -> new Bench()
                .onlyA("{strain: a/1}")
                .installed(0)
                .read(1, "a/1", 300)
                .read(3, "a/1", 200);
        assertThat(strain.get().event(2, "zero").propA(3).forceKn()).isCloseTo(10, within(1e-9));
        assertThat(strain.get().event(2, "zero_in_place").propA(3).forceKn()).isCloseTo(15, within(1e-9));
        assertThat(strain.get().event(2, "zero_in_place, force_kn: 20").propA(3).forceKn())
                .isCloseTo(30, within(1e-9));
        assertThat(strain.get().propA(3).forceKn()).isNull();
        assertThat(strain.get().state(3).answer().headline()).isEqualTo("Needs zeroing");
        assertThat(new Bench().installed(0).forces(1, 12.5).propA(1).forceKn()).isEqualTo(12.5);
    }

    /** Geokon's worked example gives -75.5 µε on concrete (α = 10); on steel (α = 12) the same sum is -97.5 + 2. */
    @Test
    void vibratingWireInHertzWithItsThermistor() {
        Bench bench = new Bench()
                .with("aluminium", "steel")
                .onlyA(
                        "{frequency: a/f, gauge_factor: 4, batch_factor: 0.975, temperature: a/r, temperature_unit: ohm}")
                .read(0, "a/f", Math.sqrt(750_000), "a/r", 3000)
                .event(0, "zero")
                .installed(1)
                .read(60, "a/f", Math.sqrt(725_000), "a/r", 1959.4);
        assertThat(bench.propA(1).gauge().temperatureC()).isCloseTo(24.94, within(0.01));
        assertThat(bench.propA(60).gauge().temperatureC()).isCloseTo(34.94, within(0.05));
        assertThat(bench.propA(60).gauge().strain().correctedUe()).isCloseTo(-95.5, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {force: a/v, unit: N} | 41270 | 41.27
            {force: a/v, unit: daN} | 4127 | 41.27
            {force: a/v, unit: kg} | 1000 | 9.80665
            {force: a/v, unit: tonnes} | 2 | 19.6133
            {force: a/v, unit: mV/V, rated_kn: 100, rated_mv_per_v: 2} | 0.5 | 25
            {force: a/v, unit: counts, polynomial: [1, 0.01, 0.00001]} | 1000 | 20
            {strain: a/v, unit: mV/V, gauge_factor: 2, bridge: quarter} | -0.1 | 20
            {strain: a/v, polynomial: [0, 8], kn_per_ue: 0.05} | -30 | 12
            {frequency: a/v, unit: digits, gauge_factor: 4} | -25 | 10
            """)
    void everyKindOfOutputBecomesKilonewtons(String definition, double change, double forceKn) {
        double zero = definition.contains("frequency") ? 800 : 0;
        assertThat(new Bench()
                        .onlyA(definition)
                        .read(0, "a/v", zero)
                        .event(0, "zero")
                        .installed(1)
                        .read(2, "a/v", zero + change)
                        .propA(2)
                        .forceKn())
                .isCloseTo(forceKn, within(1e-9));
    }

    @Test
    void aUnitSentWithAReadingIsConvertedUnlessItContradictsTheSiteFile() {
        Reading newtons = new Reading("a/kn", Bench.at(1).toEpochMilli(), 41_270, "N");
        assertThat(new Bench()
                        .onlyA("{force: a/kn}")
                        .installed(0)
                        .add(newtons)
                        .propA(1)
                        .forceKn())
                .isCloseTo(41.27, within(1e-9));
        assertThat(new Bench()
                        .onlyA("{force: a/kn, unit: kN}")
                        .installed(0)
                        .add(newtons)
                        .timeline())
                .containsExactly("sensor_fault amber A 1-");
        assertThat(new Bench()
                        .onlyA("{force: a/kn, temperature: a/t, temperature_unit: F}")
                        .installed(0)
                        .read(1, "a/kn", 5, "a/t", 50)
                        .propA(1)
                        .gauge()
                        .temperatureC())
                .isEqualTo(10);
    }

    @Test
    void aSwappedGaugeTakesItsOwnCalibrationAndNeedsItsOwnZero() {
        Bench bench = new Bench()
                .onlyA("{strain: a/1, calibrations: [{from: 2026-03-10T08:10:00Z, strain: n/1, kn_per_ue: 0.2}]}")
                .read(0, "a/1", 0)
                .event(0, "zero")
                .installed(1)
                .read(9, "a/1", -80)
                .read(11, "n/1", 700)
                .event(12, "zero_in_place, force_kn: 8")
                .read(13, "n/1", 690);
        assertThat(bench.propA(9).forceKn()).isCloseTo(8, within(1e-9));
        assertThat(bench.propA(11).gauge().status()).isEqualTo(Measurement.Status.NEEDS_ZEROING);
        assertThat(bench.propA(13).forceKn()).isCloseTo(10, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {force: a/v, unit: counts, polynomial: [0, 0.00002262]} | 221048 | 8388607
            {force: a/v, unit: counts, polynomial: [0, 0.00002262]} | 221048 | -8388608
            {force: a/v} | 5 | 8388607
            {force: a/v, unit: N, error_marks: [7999, -7999]} | 5000 | 7999
            {force: a/v, range: [-5, 150]} | 5 | 200
            """)
    void aValueOutOfRangeIsASensorFaultNotAnOverload(String definition, double usual, double wild) {
        Bench bench = new Bench()
                .onlyA(definition)
                .installed(0)
                .read(1, "a/v", usual)
                .read(2, "a/v", wild)
                .read(3, "a/v", usual)
                .read(5, "a/v", usual);
        assertThat(bench.timeline()).containsExactly("sensor_fault amber A 2-5");
        assertThat(bench.propA(2).source()).isEqualTo(PropState.Source.INFERRED);
    }

    @Test
    void aSpikeOnOneGaugeIsAFaultButARealOverloadAlarmsOnItsFirstReading() {
        assertThat(pair().read(6, "a/1", -1800, "a/2", -91, "a/t", 18).timeline())
                .containsExactly("sensor_fault amber A 6-");
        assertThat(pair().read(6, "a/1", -1000, "a/2", -500, "a/t", 18).timeline())
                .contains("prop_overload red A 6-")
                .noneMatch(alarm -> alarm.startsWith("sensor_fault"));
    }

    @Test
    void whenOneGaugeOfAPairIsLostTheOtherCarriesOnWithAWiderBand() {
        Bench bench = pair().read(6, "a/1", 40, "a/t", 18).read(7, "a/1", 20, "a/t", 18);
        assertThat(bench.propA(7).gauge().lastValue()).isCloseTo(7, within(1e-9));
        assertThat(bench.propA(7).highKn() - bench.propA(7).lowKn())
                .isGreaterThan(2 * (bench.propA(5).highKn() - bench.propA(5).lowKn()));
        assertThat(bench.timeline()).containsExactly("sensor_fault amber A 7-");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-127 0 18", "85 85 18", "0 0 0 0 0 0 0 0 0 0 0 0", "45 18"})
    void aFalseTemperatureUnderASteadyStrainInventsNoForce(String temperatures) {
        Bench bench = pair();
        List<String> values = List.of(temperatures.split(" "));
        IntStream.range(0, values.size())
                .forEach(i -> bench.read(6 + i, "a/1", 40, "a/2", -90, "a/t", Double.valueOf(values.get(i))));
        IntStream.range(0, values.size())
                .forEach(i -> assertThat(bench.propA(6 + i).forceKn()).isIn(5.0, null));
        assertThat(bench.alarms()).extracting(Alarm::kind).containsExactly(Alarm.Kind.SENSOR_FAULT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 35, -127})
    void aFalseTemperatureOnTheFirstRowAfterAGapInventsNoForce(double celsius) {
        Bench bench =
                pair().read(200, "a/1", 40, "a/2", -90, "a/t", celsius).read(201, "a/1", 41, "a/2", -89, "a/t", 18.1);
        assertThat(bench.propA(200).forceKn()).isNull();
        assertThat(bench.propA(201).forceKn()).isCloseTo(5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 35, -127})
    void falseThermometersAfterAGapDoNotVouchForEachOther(double celsius) {
        Bench bench = pair().with("{force: b/kn}", "{force: b/kn, temperature: b/t}")
                .with("{force: c/kn}", "{force: c/kn, temperature: c/t}")
                .read(4, "b/t", 18, "c/t", 18)
                .read(5, "b/t", 18, "c/t", 18)
                .read(200, "a/1", 40, "a/2", -90, "a/t", celsius, "b/t", celsius, "c/t", celsius)
                .read(201, "a/1", 40, "a/2", -90, "a/t", 18, "b/t", 18, "c/t", 18);
        assertThat(bench.propA(200).forceKn()).isNull();
        assertThat(bench.propA(201).forceKn()).isCloseTo(5, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"°F", "Â°F", "¡F", "?F", "*F", "oF", "deg_F", "Degrees F"})
    void fahrenheitIsKnownHoweverItsDegreeSignWasMangled(String unit) {
        assertThat(new Bench()
                        .onlyA("{force: a/kn, temperature: a/t}")
                        .installed(0)
                        .read(1, "a/kn", 5)
                        .add(new Reading("a/t", Bench.at(1).toEpochMilli(), 50, unit))
                        .propA(1)
                        .gauge()
                        .temperatureC())
                .isEqualTo(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"°R", "kohm", "mV", "Fahr."})
    void aTemperatureInAnUnknownUnitIsAFaultUntilTheSiteFileSaysWhichIsMeant(String unit) {
        Reading fifty = new Reading("a/t", Bench.at(1).toEpochMilli(), 50, unit);
        Function<String, Bench> bench = stated -> new Bench()
                .onlyA("{force: a/kn, temperature: a/t" + stated + "}")
                .installed(0)
                .read(1, "a/kn", 5)
                .add(fifty);
        assertThat(Thermometer.celsius(fifty, null)).isNaN();
        assertThat(bench.apply("").propA(1).gauge().temperatureC()).isNull();
        assertThat(bench.apply("").propA(1).gauge().fault())
                .isEqualTo("a/t reads 50 " + unit
                        + ", which is not in a known unit; give the instrument a temperature_unit");
        assertThat(bench.apply("").timeline()).containsExactly("sensor_fault amber A 1-");
        assertThat(bench.apply(", temperature_unit: F").propA(1).gauge().temperatureC())
                .isEqualTo(10);
    }

    @Test
    void theLastGoodTemperatureIsHeldThroughErrorCodes() {
        Bench bench = pair().read(6, "a/1", 40, "a/2", -90, "a/t", -127)
                .read(7, "a/1", 40, "a/2", -90, "a/t", 0)
                .read(8, "a/1", 41, "a/2", -89, "a/t", 18.1);
        for (int minute = 5; minute <= 8; minute++) {
            assertThat(bench.propA(minute).forceKn()).isCloseTo(5, within(1e-9));
            assertThat(bench.propA(minute).gauge().temperatureC()).isEqualTo(minute < 8 ? 18 : 18.1);
        }
    }

    @Test
    void aGaugeIsStuckOnlyIfItsNeighboursMove() {
        Bench stuck = new Bench().installed(0);
        Bench quiet = new Bench().installed(0);
        for (int minute = 0; minute <= 120; minute++) {
            stuck.forces(minute, 5.27, 5 + minute / 100.0, 5 - minute / 100.0, 5 + minute % 3 / 10.0);
            quiet.forces(minute, 5.27, 5, 5, 5);
        }
        assertThat(stuck.timeline()).containsExactly("sensor_fault amber A 60-");
        assertThat(quiet.timeline()).isEmpty();
    }

    @Test
    void aNodeThatRezeroesItselfUnderLoadAlarmsNamingBothCauses() {
        assertThat(new Bench()
                        .poured()
                        .forces(4, 14, 14, 14, 14)
                        .forces(5, 0.02, 14, 14, 14)
                        .alarms())
                .filteredOn(alarm -> alarm.kind() == Alarm.Kind.PROP_UNLOADED)
                .singleElement()
                .satisfies(alarm -> assertThat(alarm.message()).contains("loose", "lost its zero"));
        assertThat(pair().read(6, "a/1", 300, "a/2", -90, "a/t", 18)
                        .read(7, "a/1", -60, "a/2", -190, "a/t", 18)
                        .read(8, "a/1", 0, "a/2", 0, "a/t", 18)
                        .propA(8)
                        .gauge()
                        .fault())
                .contains("moved", "re-zeroed");
    }

    @Test
    void aFalseZeroDegreesOnAColdDayInventsNoForce() {
        Bench bench = new Bench()
                .onlyA(PAIR)
                .read(0, "a/1", 100, "a/2", -50, "a/t", 4.5)
                .event(0, "zero")
                .installed(1)
                .read(1, "a/1", 0, "a/2", -150, "a/t", 4.5)
                .read(2, "a/1", 0, "a/2", -150, "a/t", 0);
        assertThat(bench.propA(2).forceKn()).isCloseTo(10, within(0.1));
        assertThat(bench.propA(2).gauge().fault()).contains("not a believable temperature");
    }

    @Test
    void aGaugeWiredBackwardsSaysSo() {
        assertThat(pair().read(6, "a/1", 250, "a/2", 100, "a/t", 18).alarms())
                .anyMatch(alarm -> alarm.message().contains("wired backwards"));
    }
}
