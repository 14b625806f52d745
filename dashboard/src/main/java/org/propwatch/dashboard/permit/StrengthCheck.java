package org.propwatch.dashboard.permit;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.concrete.SlabLimit;
import org.propwatch.analysis.concrete.Strength;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.timeline.Stage;

/** Whether the strength of the concrete that a permit relies on is known. */
final class StrengthCheck {
    private static final String NAME = "Strength is known";

    private final Engine engine;
    private final long timeMs;
    private final Stage stage;
    private final List<String> faults = new ArrayList<>();
    private final List<String> found = new ArrayList<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    private StrengthCheck(Engine engine, Instant now) {
        this.engine = engine;
        timeMs = now.toEpochMilli();
        stage = engine.timeline().at(timeMs);
    }

    static Permit.Check of(Engine engine, Instant now, List<Floor> floors) {
        StrengthCheck check = new StrengthCheck(engine, now);
        floors.stream()
                .filter(floor -> !floor.ground())
                .forEach(floor -> check.add(floor.id(), floor, engine.curing().strength(floor, check.timeMs)));
        return check.row();
    }

    /**
     * Also says when concrete that cannot yet carry itself should be able to.
     *
     * @param parts of the floor that are to be struck; none if it was cast with no monitoring
     */
    static Permit.Check toStrike(Engine engine, Instant now, Floor floor, List<Pour> parts) {
        StrengthCheck check = new StrengthCheck(engine, now);
        if (parts.isEmpty()) {
            check.toStrike(
                    floor.id(),
                    floor,
                    null,
                    check.stage.of(floor).castMs(),
                    engine.curing().strength(floor, check.timeMs));
        }
        parts.forEach(part -> check.toStrike(
                engine.site().poursOf(floor).size() > 1 ? part.id() : floor.id(),
                floor,
                part,
                requireNonNull(check.stage.of(part)).lastPlacedMs(),
                engine.curing().strength(part, check.timeMs)));
        return check.row();
    }

    private void toStrike(
            String name, Floor floor, @Nullable Pour part, @Nullable Long castMs, @Nullable Strength strength) {
        add(name, floor, strength);
        Event.Strength test = stage.of(floor).test();
        if (test != null
                && castMs != null
                && test.at().toEpochMilli() - castMs < Duration.ofHours(12).toMillis()) {
            remarks.add("The test of " + name
                    + " is dated under 12 hours after it was cast. Make sure that it is of this concrete.");
        }
        if (strength != null
                && strength.known()
                && strength.cubeMpa() < floor.concrete().fcuMpa()) {
            remarks.add(String.format(
                    Locale.ROOT,
                    "%s has %.0f%% of its mix's strength. These checks ask only that it carries itself, and the specification may ask for more.",
                    name,
                    Math.floor(100 * strength.cubeMpa() / floor.concrete().fcuMpa())));
        }
        Double neededMpa = SlabLimit.requiredCubeMpa(floor, floor.selfWeightKpa());
        if (strength != null && castMs != null && neededMpa != null && strength.cubeMpa() < neededMpa) {
            Curing.Forecast forecast = engine.curing().forecast(floor, part, strength, timeMs, castMs, neededMpa);
            faults.add(String.format(
                    Locale.ROOT,
                    "%s %s %.1f MPa and needs %.1f MPa to carry itself, %s at %.0f °C",
                    name,
                    strength.known() ? "has" : "is estimated at",
                    strength.cubeMpa(),
                    neededMpa,
                    forecast.at() == null
                            ? "which it will not reach"
                            : "expected by " + engine.site().localTime(forecast.at()),
                    forecast.temperatureC()));
        }
    }

    private void add(String name, Floor floor, @Nullable Strength strength) {
        Event.Strength test = stage.of(floor).test();
        if (strength == null || !strength.known()) {
            faults.add("the strength of " + name + " is not known"
                    + (strength == null
                            ? ""
                            : ": age alone counts only from 3 days, and a test must be of this concrete as it cured"));
            return;
        }
        if (test != null && test.looksLikeSlip(floor.concrete())) {
            faults.add(
                    "the cube result for " + floor.id() + " is over twice its mix's strength, so check it for a slip");
        }
        found.add(String.format(
                Locale.ROOT,
                "%s %.1f MPa (%s)",
                name,
                strength.cubeMpa(),
                Names.of(strength.source()).replace('_', ' ')));
        if (strength.source() == Strength.Source.AGE) {
            remarks.add("Strength from age takes the concrete as at 20 °C. In cold weather it is less, so test it.");
        } else if (test != null && Event.Strength.TANK.equals(test.cured())) {
            remarks.add("The last cube of " + floor.id()
                    + " was cured in the tank, so it can lower the strength but not raise it.");
        } else if (strength.source() != Strength.Source.PROBE && test != null && test.cured() == null) {
            remarks.add(
                    "A test that does not say how it was cured is taken as the slab's own. A cube from the tank can be far stronger.");
        }
    }

    private Permit.Check row() {
        Permit.Check row = Rows.of(
                NAME,
                faults,
                found.isEmpty() ? "None is needed: no slab carries the load." : String.join(", ", found) + ".");
        return new Permit.Check(NAME, row.passed(), (row.detail() + " " + String.join(" ", remarks)).strip());
    }
}
