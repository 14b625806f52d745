package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.propwatch.analysis.alarm.Unwatched;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.reading.Reading;
import org.propwatch.ingest.reading.Unit;
import org.propwatch.ingest.text.Numbers;

/** Events that look wrong or missing. They are things to put right, not alarms. */
final class Notices {
    /** Assumed: no pour takes this many times its volume. */
    private static final double MOST_TIMES = 2;

    /** Assumed, from the limit that specifications commonly set for fresh concrete. */
    private static final double HOTTEST_PLACED_C = 35;

    private final Engine engine;
    private final Site site;
    private final Stage stage;
    private final long timeMs;
    private final List<String> notices = new ArrayList<>();

    private Notices(Engine engine, long timeMs) {
        this.engine = engine;
        this.timeMs = timeMs;
        site = engine.site();
        stage = engine.timeline().at(timeMs);
    }

    static List<String> of(Engine engine, long timeMs) {
        Notices found = new Notices(engine, timeMs);
        for (Stage.PourLog log : found.stage.underWay()) {
            found.missingBackprops(log.pour());
            found.tooMuchPlaced(log);
        }
        engine.site().pours().forEach(found::struckWet);
        found.strongCubes();
        found.missedZeros();
        engine.site().floors().forEach(found::probeInDoubtfulUnit);
        return found.notices;
    }

    private void missingBackprops(Pour pour) {
        IntStream.rangeClosed(1, pour.backpropLevels())
                .mapToObj(level -> site.floors().get(pour.floor().index() - level))
                .filter(floor -> stage.of(floor).installedMs().isEmpty())
                .forEach(floor -> notices.add(Unwatched.noBackprops(pour.id(), floor.id())));
    }

    /** With no plan, the layout may be under only part of the floor, so the volume is not known. */
    private void tooMuchPlaced(Stage.PourLog log) {
        Double volumeM3 = log.pour().shape() == null ? null : engine.building().volumeM3(log.pour());
        if (volumeM3 != null && log.placedM3() > MOST_TIMES * volumeM3) {
            notices.add(String.format(
                    Locale.ROOT,
                    "Pour %s takes %.1f m³, and %.1f m³ is logged as placed. If that is a slip, withdraw it.",
                    log.pour().id(),
                    volumeM3,
                    log.placedM3()));
        }
    }

    private void struckWet(Pour pour) {
        Stage.PourLog log = stage.of(pour);
        if (log != null && stage.wasSpared(pour)) {
            notices.add(
                    "Pour " + pour.id() + " was under a day old when "
                            + pour.floor().id()
                            + " was logged as struck, so it is taken to be still on its falsework. Log its own strike when that comes.");
        } else if (log != null && stage.isStruck(pour) && log.isFreshAt(timeMs)) {
            notices.add("Pour " + pour.id()
                    + " is under a day old and logged as struck, so its weight is not counted on "
                    + site.below(pour.floor()).id() + ". If it still stands on falsework, withdraw that event.");
        }
    }

    private void strongCubes() {
        for (Floor floor : site.floors()) {
            Event.Strength test = stage.of(floor).test();
            if (test != null && !floor.ground() && test.looksLikeSlip(floor.concrete())) {
                notices.add(String.format(
                        Locale.ROOT,
                        "The test result for %s, %.1f MPa, is over twice its mix's %.0f MPa. If that is a slip, withdraw it.",
                        floor.id(),
                        test.cubeMpa(),
                        floor.concrete().fcuMpa()));
            }
        }
    }

    private void probeInDoubtfulUnit(Floor floor) {
        String channel = floor.concreteTemperature();
        Unit stated = floor.concreteTemperatureUnit();
        for (Reading last :
                channel == null ? List.<Reading>of() : engine.history().last(channel, timeMs, 1)) {
            Unit sent = last.unit().isEmpty() ? null : Unit.named(last.unit());
            String probe = Unwatched.PROBE + floor.id() + ", " + channel + ", reads ";
            if (stated != null && sent != null && sent != stated) {
                notices.add(probe + "in " + last.unit() + ", but the site file says " + stated.symbol()
                        + ". It is not used, so the slab may be weaker than shown. Make them agree.");
            } else if (stated == null
                    && !last.unit().isEmpty()
                    && (sent == null || sent.quantity() != Unit.Quantity.TEMPERATURE)) {
                notices.add(
                        probe + "in " + BadInputException.quote(last.unit())
                                + ", which is no known unit of temperature. It is not used, so the slab may be weaker than shown. Make it send C or F.");
            } else if (stated == null && last.unit().isEmpty() && looksLikeFahrenheit(floor, last)) {
                notices.add(probe + Numbers.format(last.value())
                        + " with no unit, which looks like °F. It is taken as °C, so the slab may be far weaker than shown."
                        + " Give the floor concrete_temperature_unit: F, or C if that is right.");
            }
        }
    }

    /** Hydration can take a slab far above 35 °C, but concrete is not placed that hot, and does not stay so for a week. 85 is an error code. */
    private boolean looksLikeFahrenheit(Floor floor, Reading last) {
        long castMs = requireNonNullElse(stage.of(floor).castMs(), 0L);
        boolean beganHot = engine.history().first(last.channel(), castMs, timeMs, 1).stream()
                .allMatch(first -> first.value() > HOTTEST_PLACED_C);
        return last.value() > HOTTEST_PLACED_C
                && last.value() != 85
                && last.value() < 212
                && (beganHot || last.value() > 85 || last.timeMs() - castMs > 7 * Curing.DAY_MS);
    }

    private void missedZeros() {
        List<String> missed = stage.fittings().stream()
                .map(Stage.Fitting::instrument)
                .filter(instrument -> engine.gauges().missedItsZero(instrument, timeMs))
                .map(Instrument::id)
                .toList();
        if (!missed.isEmpty()) {
            notices.add("These load cells had sent nothing by the time of their zero, so they are taken as they read: "
                    + String.join(", ", missed) + ". Zero them again if they do not read true.");
        }
    }
}
