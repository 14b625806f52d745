package org.propwatch.analysis.timeline;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Floor;
import org.propwatch.analysis.site.Instrument;
import org.propwatch.analysis.site.Pour;
import org.propwatch.analysis.site.PropSet;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.timeline.Stage.FloorLog;
import org.propwatch.analysis.timeline.Stage.PourLog;
import org.propwatch.analysis.timeline.Stage.Zero;

/** What each kind of event does to the state of the job. A {@link Stage} answers questions about the result. */
final class Ledger {
    final List<FloorLog> floors;
    final Map<String, PourLog> pours = new LinkedHashMap<>();
    final Map<String, Zero> zeros = new HashMap<>();
    final Set<String> outOfService = new HashSet<>();
    final Set<String> spared = new HashSet<>();

    final Map<String, Long> strikeStartMs = new HashMap<>();
    private final Site site;
    private final Map<Integer, Long> wholeStruckMs = new HashMap<>();
    private final Map<Integer, Long> struckCastMs = new HashMap<>();
    final Map<String, Long> partStruckMs = new HashMap<>();
    private final Set<String> partsStruck = new HashSet<>();

    Ledger(Site site) {
        this.site = site;
        floors = site.floors().stream().map(floor -> new FloorLog()).toList();
    }

    List<PourLog> underWay() {
        return pours.values().stream().filter(log -> !isStruck(log.pour())).toList();
    }

    /** A part of a floor that is poured after the rest was struck needs striking again. */
    boolean isStruck(Pour pour) {
        Long struckMs = wholeStruckMs.get(pour.floor().index());
        PourLog log = pours.get(pour.id());
        return partsStruck.contains(pour.id())
                || (struckMs != null && !spared.contains(pour.id()) && (log == null || struckMs >= log.startMs()));
    }

    void apply(Event event) {
        long ms = event.at().toEpochMilli();
        if (event instanceof Event.Cast cast) {
            log(cast.floor()).castMs = ms;
        } else if (event instanceof Event.Struck struck) {
            strike(site.floor(struck.floor()), struck.pour(), ms);
        } else if (event instanceof Event.StrikeStart begun) {
            startStrike(site.floor(begun.floor()), begun.pour(), ms);
        } else if (event instanceof Event.BackpropsAdjusted adjusted) {
            log(adjusted.floor()).changedMs = ms;
        } else if (event instanceof Event.Strength strength) {
            log(strength.floor()).tests.add(strength);
        } else if (event instanceof Event.Zero zero) {
            named(zero.instruments()).forEach(id -> zeros.put(id, new Zero(ms, 0.0)));
        } else if (event instanceof Event.ZeroInPlace zero) {
            named(zero.instruments()).forEach(id -> zeros.put(id, new Zero(ms, zero.forceKn())));
        } else if (event instanceof Event.BackpropsInstalled installed) {
            install(site.floor(installed.floor()), installed.props(), ms);
        } else if (event instanceof Event.BackpropsRemoved removed) {
            remove(site.floor(removed.floor()), removed.props(), ms);
        } else if (event instanceof Event.StoredLoad stored) {
            log(stored.floor()).stored.add(stored);
            log(stored.floor()).changedMs = ms;
            site.poursOf(site.floor(stored.floor())).stream()
                    .filter(pour -> !isStruck(pour))
                    .forEach(pour -> of(site.below(pour.floor())).changedMs = ms);
        } else if (event instanceof Event.OutOfService out) {
            outOfService.addAll(out.instruments());
        } else if (event instanceof Event.InService back) {
            back.instruments().forEach(outOfService::remove);
        } else {
            applyToPour(event, ms);
        }
    }

    private void applyToPour(Event event, long ms) {
        Pour pour = site.pour(
                event instanceof Event.PourStart start
                        ? start.pour()
                        : event instanceof Event.PourEnd end ? end.pour() : ((Event.Placed) event).pour());
        PourLog before = pours.getOrDefault(pour.id(), new PourLog(pour, ms, null, List.of()));
        if (event instanceof Event.PourStart
                ? pours.containsKey(pour.id())
                : event instanceof Event.PourEnd && before.endMs() != null) {
            // A second tap on the same button changes nothing.
            return;
        }
        List<Event.Placed> placed = new ArrayList<>(before.placed());
        if (event instanceof Event.Placed more) {
            placed.add(more);
        }
        Long endMs = event instanceof Event.PourEnd ? Long.valueOf(ms) : before.endMs();
        pours.put(pour.id(), new PourLog(pour, before.startMs(), endMs, List.copyOf(placed)));
        of(pour.floor()).castMs = ms;
        of(pour.floor()).pours.add(pour.id());
        of(site.below(pour.floor())).changedMs = ms;
    }

    /** As with a strike, one that names no part leaves out fresh concrete beside hardened. A second tap changes nothing. */
    private void startStrike(Floor floor, @Nullable String pour, long ms) {
        List<PourLog> parts = onFalsework(floor);
        boolean anyHard = parts.stream().anyMatch(log -> !log.isFreshAt(ms));
        for (PourLog part : parts) {
            if (pour == null
                    ? !(anyHard && part.isFreshAt(ms))
                    : part.pour().id().equals(pour)) {
                strikeStartMs.putIfAbsent(part.pour().id(), ms);
                struckCastMs.merge(floor.index(), part.lastPlacedMs(), Math::max);
            }
        }
        FloorLog log = of(floor);
        if (parts.isEmpty() && log.struckMs == null && log.strikeStartMs == null) {
            log.strikeStartMs = ms;
        }
    }

    /**
     * Where one part has had time to harden and another is fresh, a strike that names neither means the first: wet concrete must
     * not drop out of the sums.
     */
    private void strike(Floor floor, @Nullable String pour, long ms) {
        List<PourLog> parts = onFalsework(floor);
        if (pour == null) {
            boolean anyHard = parts.stream().anyMatch(log -> !log.isFreshAt(ms));
            parts.forEach(log -> spared.remove(log.pour().id()));
            parts.stream()
                    .filter(log -> anyHard && log.isFreshAt(ms))
                    .forEach(log -> spared.add(log.pour().id()));
            wholeStruckMs.put(floor.index(), ms);
        } else if (pours.containsKey(pour)) {
            partsStruck.add(pour);
            spared.remove(pour);
        }
        FloorLog log = of(floor);
        log.struckMs = ms;
        pours.values().stream()
                .map(PourLog::pour)
                .filter(this::isStruck)
                .forEach(part -> partStruckMs.putIfAbsent(part.id(), ms));
        log.strikeStartMs = null;
        floors.get(Math.max(0, floor.index() - 1)).changedMs = ms;
        if (onFalsework(floor).isEmpty()) {
            floors.subList(0, floor.index()).forEach(below -> below.removedEarlyMs.clear());
            Optional.ofNullable(log.castMs).ifPresent(castMs -> struckCastMs.put(floor.index(), castMs));
        } else {
            parts.stream()
                    .filter(part -> isStruck(part.pour()))
                    .forEach(part -> struckCastMs.merge(floor.index(), part.lastPlacedMs(), Math::max));
        }
    }

    /** While part of a floor is on falsework, what carries itself is the part that has been struck, so the floor has its age. */
    void finish() {
        struckCastMs.forEach((index, ms) -> {
            if (!onFalsework(site.floors().get(index)).isEmpty()) {
                floors.get(index).castMs = ms;
            }
        });
    }

    private List<PourLog> onFalsework(Floor floor) {
        return underWay().stream()
                .filter(log -> log.pour().floor().index() == floor.index())
                .toList();
    }

    private void install(Floor floor, List<String> props, long ms) {
        FloorLog log = of(floor);
        if (log.installedMs.isEmpty()) {
            log.proppedMs = ms;
        }
        for (String position :
                props.isEmpty() ? requireNonNull(floor.backprops()).layout().ids() : props) {
            if (log.installedMs.putIfAbsent(position, ms) == null) {
                log.changedMs = ms;
            }
            log.removedEarlyMs.remove(position);
        }
        log.everPropped = true;
    }

    private void remove(Floor floor, List<String> props, long ms) {
        FloorLog log = of(floor);
        PropSet set = requireNonNull(floor.backprops());
        boolean needed = underWay().stream()
                .anyMatch(pour -> floor.index() < pour.pour().floor().index()
                        && floor.index()
                                >= pour.pour().floor().index() - pour.pour().backpropLevels());
        for (String position : props.isEmpty() ? set.layout().ids() : props) {
            if (log.installedMs.remove(position) == null) {
                continue;
            }
            log.changedMs = ms;
            if (log.installedMs.isEmpty()) {
                log.emptiedMs = ms;
            }
            if (needed) {
                log.removedEarlyMs.put(position, ms);
            }
            // A zero taken under load belongs to that one fitting of the prop.
            Instrument instrument = set.instruments().get(position);
            if (instrument != null
                    && !Objects.equals(
                            zeros.getOrDefault(instrument.id(), new Zero(ms, 0.0))
                                    .forceKn(),
                            0.0)) {
                zeros.remove(instrument.id());
            }
        }
    }

    private Collection<String> named(List<String> instruments) {
        return instruments.isEmpty() ? site.instruments().keySet() : instruments;
    }

    private FloorLog log(String floorId) {
        return of(site.floor(floorId));
    }

    private FloorLog of(Floor floor) {
        return floors.get(floor.index());
    }
}
