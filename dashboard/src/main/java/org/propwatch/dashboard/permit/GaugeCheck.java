package org.propwatch.dashboard.permit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.propwatch.analysis.design.GaugePlan;
import org.propwatch.analysis.design.GaugePlanner;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.gauge.Measurement;
import org.propwatch.analysis.predict.Planner;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Names;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.state.GaugeState;
import org.propwatch.analysis.state.PropState;
import org.propwatch.analysis.state.SiteState;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.text.Listing;

/** Whether the gauges on some levels of backprops, and on some pours' falsework legs, can be relied on. */
final class GaugeCheck {
    private static final int MOST_NAMED = 8;

    private final Engine engine;
    private final SiteState state;
    private final Stage stage;
    private final List<String> faults = new ArrayList<>();
    private final Set<String> working = new LinkedHashSet<>();
    private final Set<String> unzeroed = new LinkedHashSet<>();

    /** @param propped from the top down */
    GaugeCheck(Engine engine, SiteState state, List<Floor> propped, List<Pour> pours) {
        this.engine = engine;
        this.state = state;
        stage = engine.timeline().at(state.at().toEpochMilli());
        propped.forEach(floor -> level(floor, floor.equals(propped.get(0))));
        pours.forEach(this::legs);
    }

    Permit.Check row() {
        return Rows.of("Gauges zeroed and alive", faults, ifPassed());
    }

    private String ifPassed() {
        if (working.isEmpty()) {
            return "There are no backprops to gauge, and no falsework leg has a gauge in service.";
        }
        if (unzeroed.isEmpty()) {
            return "Every gauge is zeroed and reporting.";
        }
        return "Every gauge is reporting. Taken as they read, with no zero or no reading at the time of it: "
                + Listing.of(unzeroed, MOST_NAMED) + ". Zero any that shows a force when its prop is loose.";
    }

    /** Whether a pour that goes as predicted would be told "within limits", rather than "Not certain". */
    Permit.Check canAnswer(Pour pour) {
        String name = "Gauges can give an answer";
        if (working.isEmpty() && !faults.isEmpty()) {
            return new Permit.Check(name, false, "This can be told once the gauges are zeroed and alive.");
        }
        try {
            GaugePlan.Band band = new GaugePlanner(
                            new Planner(engine.building(), engine.history()),
                            pour,
                            state.at().toEpochMilli())
                    .with((floor, position) -> stage.fittings().stream()
                            .anyMatch(fitting -> fitting.legOf() == null
                                    && fitting.floor().index() == floor.index()
                                    && fitting.position().equals(position)
                                    && working.contains(fitting.instrument().id())));
            Permit.Check row = Rows.of(
                    name,
                    band.gauges() == 0
                            ? List.of("no gauge is working")
                            : band.uncertain().stream()
                                    .map(zone -> zone + " has no gauge, and could be over its limit")
                                    .toList(),
                    String.format(
                            Locale.ROOT,
                            "Expect ±%.2f kN/m² in %s %s, which is nearest to its limit.",
                            band.bandKpa(),
                            band.floor(),
                            band.zone()));
            return row.passed()
                    ? row
                    : new Permit.Check(name, false, row.detail() + " Set-up shows where gauges should go.");
        } catch (BadInputException e) {
            return new Permit.Check(name, false, e.getMessage() + ".");
        }
    }

    private void level(Floor floor, boolean top) {
        // Gauges that have gone up to a higher level are not missing from this one.
        boolean gauged = requireNonNull(floor.backprops()).instruments().values().stream()
                .anyMatch(instrument -> top
                        || engine.site().floors().stream()
                                .filter(above -> above.index() > floor.index())
                                .map(Floor::backprops)
                                .noneMatch(props ->
                                        props != null && props.instruments().containsValue(instrument)));
        List<Stage.Fitting> inService = stage.fittings().stream()
                .filter(fitting -> fitting.floor().index() == floor.index() && fitting.legOf() == null)
                .filter(fitting -> !stage.isOutOfService(fitting.instrument()))
                .toList();
        inService.forEach(this::gauge);
        if (gauged && stage.of(floor).installedMs().isEmpty()) {
            faults.add("log the backprops under " + floor.id() + " as in, and then their gauges can be checked");
        } else if (inService.isEmpty() && (top || gauged)) {
            faults.add((gauged ? "no gauge is working under " : "no prop has a gauge under ") + floor.id());
        }
    }

    /** A leg is in no state until its pour starts, but its gauge can be read before that. */
    private void legs(Pour pour) {
        PropSet legs = pour.falsework();
        if (legs == null) {
            return;
        }
        legs.instruments().forEach((position, instrument) -> {
            if (stage.isOutOfService(instrument)) {
                return;
            }
            Stage.Fitting now = stage.fittings().stream()
                    .filter(fitting -> fitting.instrument().id().equals(instrument.id()))
                    .findFirst()
                    .orElseGet(() -> new Stage.Fitting(
                            instrument, pour.floor(), position, legs, state.at().toEpochMilli(), pour));
            if (now.legOf() != null && now.floor().index() == pour.floor().index()) {
                gauge(now);
            } else {
                faults.add(instrument.id() + ": still logged as on " + now.position() + " under "
                        + now.floor().id());
            }
        });
    }

    private void gauge(Stage.Fitting fitting) {
        String id = fitting.instrument().id();
        long timeMs = state.at().toEpochMilli();
        Measurement.Status status = state.props().stream()
                .map(PropState::gauge)
                .filter(gauge -> gauge != null && gauge.instrument().equals(id))
                .map(GaugeState::status)
                .findFirst()
                .orElseGet(() -> engine.gauges().force(fitting, timeMs).status());
        if (status != Measurement.Status.OK) {
            faults.add(id + ": " + Names.of(status).replace('_', ' '));
            return;
        }
        working.add(id);
        if (!engine.gauges().isZeroed(fitting.instrument(), timeMs)) {
            unzeroed.add(id);
        }
    }
}
