package org.propwatch.analysis.timeline;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Site;

/** From when two versions of a site may give different results. It errs early, since a late answer would leave wrong history standing. */
public final class FirstDifference {
    public static final long NONE = Long.MAX_VALUE;

    private FirstDifference() {}

    /** Whether they differ at most in their events, and in what changes no result: the name, the units shown and the mappings. */
    public static boolean isSameBuilding(Site old, Site changed) {
        return haveSameRules(old, changed)
                && old.floors().equals(changed.floors())
                && old.pours().equals(changed.pours())
                && old.instruments().equals(changed.instruments())
                && old.layouts().equals(changed.layouts())
                && old.propTypes().equals(changed.propTypes());
    }

    /** Results up to and including this time are the same. */
    public static long between(Site old, Site changed) {
        int shared = Math.min(old.floors().size(), changed.floors().size());
        if (!haveSameRules(old, changed)
                || IntStream.range(0, shared)
                        .anyMatch(i -> !old.floors()
                                .get(i)
                                .id()
                                .equals(changed.floors().get(i).id()))) {
            return 0;
        }
        return Math.min(ofEvents(old, changed), Math.min(ofFloors(old, changed), ofFloors(changed, old)));
    }

    private static boolean haveSameRules(Site old, Site changed) {
        return old.rehearsal() == changed.rehearsal()
                && old.timezone().equals(changed.timezone())
                && old.limits().equals(changed.limits())
                && old.checks().equals(changed.checks())
                && offProps(old).equals(offProps(changed));
    }

    /** Deflection and tilt gauges are read from the start. The rest count only while they are on a prop. */
    private static List<Instrument> offProps(Site site) {
        return site.instruments().values().stream()
                .filter(instrument -> instrument.floor() != null)
                .toList();
    }

    private static long ofEvents(Site old, Site changed) {
        List<Event> was = inOrder(old);
        List<Event> is = inOrder(changed);
        int same = 0;
        while (same < Math.min(was.size(), is.size()) && was.get(same).equals(is.get(same))) {
            same++;
        }
        return Stream.concat(was.stream().skip(same), is.stream().skip(same))
                .mapToLong(event -> event.at().toEpochMilli() - 1)
                .min()
                .orElse(NONE);
    }

    /** Of the floors that one has, and the other has otherwise or not at all. A floor or its pours matter once the one below it stands. */
    private static long ofFloors(Site one, Site other) {
        Site bare = one.withFloors(floor -> floor.withBackprops(null));
        Site otherBare = other.withFloors(floor -> floor.withBackprops(null));
        long fromMs = NONE;
        for (Floor floor : one.floors()) {
            int i = floor.index();
            Floor slab = bare.floors().get(i);
            if (i >= other.floors().size()
                    || !slab.equals(otherBare.floors().get(i))
                    || !bare.poursOf(slab).equals(otherBare.poursOf(slab))) {
                fromMs = Math.min(
                        fromMs,
                        before(one, stage -> isInUse(stage, floor) || (i > 0 && isInUse(stage, one.below(floor)))));
            } else if (!Objects.equals(floor.backprops(), other.floors().get(i).backprops())) {
                fromMs = Math.min(
                        fromMs,
                        before(one, stage -> !stage.of(floor).installedMs().isEmpty()));
            }
        }
        return fromMs;
    }

    private static boolean isInUse(Stage stage, Floor floor) {
        Stage.FloorLog log = stage.of(floor);
        return stage.isStanding(floor)
                || log.castMs() != null
                || log.test() != null
                || !log.stored().isEmpty()
                || !stage.partsOf(floor).isEmpty()
                || stage.strikeStartMs(floor) != null;
    }

    /** Just before this first holds. */
    private static long before(Site site, Predicate<Stage> holds) {
        Timeline timeline = new Timeline(site);
        long timeMs = 1;
        while (timeMs != NONE && !holds.test(timeline.at(timeMs))) {
            timeMs = timeline.nextEventAfter(timeMs);
        }
        return timeMs == NONE ? NONE : timeMs - 1;
    }

    private static List<Event> inOrder(Site site) {
        return site.events().stream().sorted(Comparator.comparing(Event::at)).toList();
    }
}
