package org.propwatch.analysis.happening;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.propwatch.analysis.concrete.Curing;
import org.propwatch.analysis.gauge.Anchors;
import org.propwatch.analysis.gauge.Gauges;
import org.propwatch.analysis.gauge.History;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.structure.Assembly;
import org.propwatch.analysis.structure.Building;
import org.propwatch.analysis.structure.PropModel;
import org.propwatch.analysis.timeline.Stage;
import org.propwatch.analysis.timeline.Timeline;

/**
 * Gives a chain's log at any time, by following its readings from when its props went in. Looks fall on whole minutes, and a
 * calm stretch is taken in one stride. Which looks are made depends only on the time, so every engine finds the same log.
 */
public final class LogKeeper {
    private static final long TICK_MS = GaugeTrail.MINUTE_MS;
    private static final long POURING_STRIDE_MS = 4 * TICK_MS;
    private static final int MANY_GAUGES = 100;

    /** The model of the slabs that are tied to a top slab at some time. */
    public interface Models {
        PropModel at(Floor top, long timeMs);
    }

    /** What a log says, for the second layer and for people. */
    public record Entry(Loading loading, long proppedMs, List<Happening> happenings) {}

    private record Start(int top, long atMs) {}

    private final Job job;
    private final Models models;
    private final Map<Start, NavigableMap<Long, FoundLog>> kept = new ConcurrentHashMap<>();

    public LogKeeper(
            Building building,
            Timeline timeline,
            History history,
            Gauges gauges,
            Anchors anchors,
            Curing curing,
            Models models) {
        job = new Job(building, timeline, history, gauges, anchors, curing);
        this.models = models;
    }

    /** Drops everything that a reading at this time could change. */
    public void forget(long fromMs) {
        kept.values().forEach(logs -> logs.tailMap(fromMs, true).clear());
    }

    /** Takes over what another has found before a time. The other may be in use on another thread. */
    public void adopt(LogKeeper other, long beforeMs) {
        other.kept.forEach((start, logs) -> kept.put(start, new ConcurrentSkipListMap<>(logs.headMap(beforeMs))));
    }

    public Entry at(PropModel model, long timeMs) {
        Assembly assembly = model.assembly();
        Floor top = assembly.floor(0);
        Stage stage = job.timeline().at(timeMs);
        long startMs = assembly.levels() == 0
                ? stage.underWayOn(top).stream()
                        .mapToLong(Stage.PourLog::startMs)
                        .reduce(timeMs, Math::min)
                : IntStream.range(0, assembly.levels())
                        .mapToLong(level -> stage.of(assembly.floor(level)).proppedMs())
                        .max()
                        .orElseThrow();
        // Levels that went in or came out above or below it changed every force, so the log starts again then.
        startMs = job.site().floors().stream()
                .filter(floor ->
                        floor.index() == top.index() + 1 || (assembly.levels() == 0 && floor.index() == top.index()))
                .mapToLong(floor -> stage.of(floor).emptiedMs())
                .reduce(startMs, Math::max);
        boolean watched = assembly.levels() > 0 || !stage.underWayOn(top).isEmpty();
        Start start = new Start(top.index(), startMs);
        kept.keySet().removeIf(other -> other.top == start.top && watched && !other.equals(start) && kept.size() > 8);
        FoundLog log = watched
                ? new Path(top, startMs, kept.computeIfAbsent(start, key -> new ConcurrentSkipListMap<>())).to(timeMs)
                : new LogStep(job, model, FoundLog.empty(job, model, timeMs), timeMs).run();
        return new Entry(log.loading(), startMs, new Happenings(job, log).list());
    }

    /** The looks from one start. The log at a tick follows from that at the tick with its lowest binary digit taken off. */
    private final class Path {
        private final Floor top;
        private final long startMs;
        private final NavigableMap<Long, FoundLog> logs;
        private final boolean many;
        private final long blockMs;

        Path(Floor top, long startMs, NavigableMap<Long, FoundLog> logs) {
            this.top = top;
            this.startMs = startMs;
            this.logs = logs;
            many = job.timeline().at(startMs).fittings().size() > MANY_GAUGES;
            blockMs = (many ? 64 : 16) * TICK_MS;
        }

        FoundLog to(long timeMs) {
            return advance(atTick(Math.floorDiv(timeMs, TICK_MS) * TICK_MS), timeMs);
        }

        private long strideMs(long tickMs) {
            return TICK_MS * Long.lowestOneBit(tickMs / TICK_MS | 1L << 30);
        }

        private FoundLog atTick(long tickMs) {
            FoundLog log = logs.get(Math.max(tickMs, startMs));
            if (log != null) {
                return log;
            }
            if (tickMs <= startMs) {
                return keep(startMs, look(FoundLog.empty(job, models.at(top, startMs), startMs - 1), startMs));
            }
            if (strideMs(tickMs) < blockMs) {
                return keep(tickMs, stride(atTick(tickMs - strideMs(tickMs)), tickMs, strideMs(tickMs)));
            }
            long ms = logs.headMap(tickMs, true).descendingKeySet().stream()
                    .filter(key -> key % blockMs == 0)
                    .findFirst()
                    .orElse(Math.floorDiv(startMs, blockMs) * blockMs);
            log = atTick(ms);
            for (long next = nextNewsMs(ms, tickMs); next <= tickMs; next = nextNewsMs(ms, tickMs)) {
                ms = Math.floorDiv(next - 1, blockMs) * blockMs + blockMs;
                log = keep(ms, stride(log, ms, blockMs));
            }
            return keep(tickMs, log);
        }

        /** A time in the first block after this one that has an event or a reading. */
        private long nextNewsMs(long afterMs, long toMs) {
            long nextMs = job.timeline().nextEventAfter(afterMs);
            for (Stage.Fitting fitting : job.timeline().at(afterMs).fittings()) {
                nextMs = nextMs <= afterMs + blockMs
                        ? nextMs
                        : Math.min(
                                nextMs,
                                requireNonNullElse(
                                        job.gauges().firstReadMs(fitting.instrument(), afterMs + 1, toMs), nextMs));
            }
            return nextMs;
        }

        private FoundLog stride(FoundLog from, long toMs, long lengthMs) {
            boolean busy = from.episode() != null
                    || !job.timeline()
                            .between(from.timeMs(), Math.max(from.timeMs(), toMs))
                            .isEmpty()
                    || (lengthMs > POURING_STRIDE_MS
                            && from.isPouring()
                            && toMs - requireNonNull(from.front()).shown().lastMs() < 3 * GaugeTrail.LENGTH_MS);
            FoundLog tried = busy && lengthMs > TICK_MS ? null : advance(from, toMs);
            if (tried != null && (lengthMs == TICK_MS || tried.isCalmSince(from))) {
                return tried;
            }
            long middleMs = toMs - lengthMs / 2;
            FoundLog middle = middleMs <= startMs ? from : logs.get(middleMs);
            return stride(
                    middle != null ? middle : keep(middleMs, stride(from, middleMs, lengthMs / 2)), toMs, lengthMs / 2);
        }

        /** With a look either side of each event, and one as soon as the gauges that are new have all been read. */
        private FoundLog advance(FoundLog from, long toMs) {
            FoundLog log = from;
            while (log.timeMs() < toMs) {
                long eventMs = job.timeline().nextEventAfter(log.timeMs());
                long untilMs = Math.min(toMs, eventMs - 1);
                log = look(log, log.loading().readings().firstReadMs(job.gauges(), untilMs));
                log = look(look(log, untilMs), Math.min(toMs, eventMs));
            }
            return log;
        }

        private FoundLog look(FoundLog from, long timeMs) {
            if (timeMs <= from.timeMs()) {
                return from;
            }
            PropModel model = models.at(top, timeMs);
            // A level that has since come out again may have gone in after the start.
            boolean grown = model.assembly().levels() > from.model().assembly().levels();
            return new LogStep(job, model, grown ? FoundLog.empty(job, model, timeMs - 1) : from, timeMs).run();
        }

        /** Keeps fewer the further they are from this one and from the newest, so that a look back and the present do not undo each other's work. */
        private FoundLog keep(long timeMs, FoundLog log) {
            logs.put(timeMs, log);
            long newestMs = requireNonNullElse(logs.floorKey(Long.MAX_VALUE), timeMs);
            logs.keySet()
                    .removeIf(ms -> ms != startMs
                            && Math.min(Math.abs(timeMs - ms), Math.abs(newestMs - ms))
                                    > (many ? 4 : 32) * strideMs(ms));
            return log;
        }
    }
}
