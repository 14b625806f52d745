package org.propwatch.dashboard.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.propwatch.analysis.engine.Engine;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.timeline.Stage;

/**
 * The slabs and gauged props that carried a pour. Load goes down every level of backprops that stands, whether or not the
 * pour was planned with it, and whenever it went in.
 *
 * @param floors the slabs' ids
 */
record LoadPath(List<String> floors, List<Gauged> props) {
    /** A gauged prop, and when it should have given a force: throughout if the pour needs it, and otherwise while it stood. */
    record Gauged(Stage.Fitting fitting, long fromMs, long toMs) {}

    static LoadPath of(Engine engine, Pour pour, PourFacts.Period period) {
        List<Floor> floors = engine.site().floors();
        long startMs = period.start().toEpochMilli();
        long endMs = period.to().toEpochMilli();
        int poured = pour.floor().index();
        int planned = poured - 1 - pour.backpropLevels();
        int lowest = planned;
        Map<List<String>, Gauged> props = new LinkedHashMap<>();
        for (long ms = startMs; ms <= endMs; ms = engine.timeline().nextEventAfter(ms)) {
            Stage stage = engine.timeline().at(ms);
            int foot = poured - 1;
            while (foot > planned || !stage.of(floors.get(foot)).installedMs().isEmpty()) {
                foot--;
            }
            lowest = Math.min(lowest, foot);
            for (Stage.Fitting fitting : stage.fittings()) {
                int under = fitting.floor().index();
                // What goes in under the new floor later on is for another pour.
                if (under > foot && (under < poured || (under == poured && ms == startMs))) {
                    props.merge(
                            List.of(fitting.floor().id(), fitting.position()),
                            under > planned
                                    ? new Gauged(fitting, startMs, endMs)
                                    : new Gauged(
                                            fitting,
                                            ms,
                                            Math.min(endMs, engine.timeline().nextEventAfter(ms))),
                            (first, later) -> new Gauged(first.fitting, first.fromMs, later.toMs));
                }
            }
        }
        return new LoadPath(
                floors.subList(lowest, poured).stream().map(Floor::id).toList(), List.copyOf(props.values()));
    }
}
