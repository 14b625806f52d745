package org.propwatch.analysis.engine;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage;

/** Events that look wrong or missing. They are things to put right, not alarms. */
final class Notices {
    private Notices() {}

    static List<String> of(Site site, Stage stage, long timeMs) {
        return Stream.concat(
                        stage.underWay().stream().flatMap(log -> missingBackprops(site, log.pour(), stage)),
                        site.pours().stream().flatMap(pour -> struckWet(site, pour, stage, timeMs)))
                .toList();
    }

    private static Stream<String> missingBackprops(Site site, Pour pour, Stage stage) {
        return IntStream.rangeClosed(1, pour.backpropLevels())
                .mapToObj(level -> site.floors().get(pour.floor().index() - level))
                .filter(floor -> stage.of(floor).installedMs().isEmpty())
                .map(floor -> "Pour " + pour.id() + " needs backprops under " + floor.id()
                        + ", and none is logged as installed. If they are in, log when they went in.");
    }

    private static Stream<String> struckWet(Site site, Pour pour, Stage stage, long timeMs) {
        Stage.PourLog log = stage.of(pour);
        return log == null
                        || !stage.isStruck(pour)
                        || timeMs - requireNonNullElse(log.endMs(), log.startMs()) >= Curing.DAY_MS
                ? Stream.empty()
                : Stream.of("Pour " + pour.id()
                        + " is under a day old and logged as struck, so its weight is not counted on "
                        + site.below(pour.floor()).id() + ". If it still stands on falsework, withdraw that event."
                        + " To strike one part of a floor, name its pour.");
    }
}
