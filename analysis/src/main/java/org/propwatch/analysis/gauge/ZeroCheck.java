package org.propwatch.analysis.gauge;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;

/** A zero erases load. This finds the cases where it might erase real load, or be taken from old readings. */
public final class ZeroCheck {
    private ZeroCheck() {}

    /** Why this event needs a recorded reason, if it is a zero and does. */
    public static Optional<String> objection(Event event, Site site, Timeline timeline, Gauges gauges) {
        List<String> named = event instanceof Event.Zero zero
                ? zero.instruments()
                : event instanceof Event.ZeroInPlace zero ? zero.instruments() : null;
        if (named == null) {
            return Optional.empty();
        }
        long timeMs = event.at().toEpochMilli();
        Stage stage = timeline.at(timeMs);
        Collection<String> ids = named.isEmpty() ? site.instruments().keySet() : named;
        List<Stage.Fitting> fitted = stage.fittings().stream()
                .filter(fitting -> ids.contains(fitting.instrument().id()))
                .toList();
        if (!stage.underWay().isEmpty()) {
            return Optional.of("Pour " + stage.underWay().get(0).pour().id()
                    + " is under way, and a zero would erase the load that the props carry.");
        }
        if (event instanceof Event.Zero && !fitted.isEmpty()) {
            return Optional.of(
                    fitted.get(0).instrument().id() + " is on a prop that is installed under "
                            + fitted.get(0).floor().id()
                            + ", and a zero says that it carries nothing. For a prop that is already tight, use zero_in_place.");
        }
        Map<String, Measurement> heard = new LinkedHashMap<>();
        ids.forEach(id ->
                heard.put(id, gauges.movement(requireNonNull(site.instruments().get(id)), timeMs)));
        boolean anyHeard = heard.values().stream().anyMatch(measured -> measured.readMs() != null);
        for (Measurement measured : heard.values()) {
            Long readMs = measured.readMs();
            boolean wanted = !named.isEmpty()
                    || !anyHeard
                    || fitted.stream().anyMatch(fitting -> fitting.instrument().equals(measured.instrument()));
            if (measured.status() != Measurement.Status.OUT_OF_SERVICE
                    && (readMs == null
                            ? wanted
                            : timeMs - readMs > site.limits().staleAfterMs(measured.instrument()))) {
                return Optional.of(measured.instrument().id()
                        + (readMs == null
                                ? " has not been heard, so there is nothing to zero it on."
                                : " was last read at " + site.localTime(Instant.ofEpochMilli(readMs))
                                        + ", so its zero would be taken from a stale reading."));
            }
        }
        return Optional.empty();
    }
}
