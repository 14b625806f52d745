package org.propwatch.analysis.site;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.propwatch.analysis.plan.Layout;
import org.propwatch.analysis.units.Units;
import org.propwatch.ingest.mapping.Mapping;

/**
 * One building, as its site file describes it.
 *
 * @param rehearsal whether its clock follows its newest reading rather than the wall clock
 * @param floors from the bottom up
 * @param mappings how to read formats that PropWatch does not know
 * @param units those that it is shown in, to someone who has not chosen
 * @param reasons those that the file gives for its own events
 */
public record Site(
        String id,
        String name,
        ZoneId timezone,
        boolean rehearsal,
        Map<String, PropType> propTypes,
        Map<String, Layout> layouts,
        Map<String, Instrument> instruments,
        List<Floor> floors,
        List<Pour> pours,
        Limits limits,
        List<Event> events,
        List<Mapping> mappings,
        CheckSettings checks,
        Units units,
        Map<Event, String> reasons) {
    /** With no formats of its own. */
    public Site(
            String id,
            String name,
            ZoneId timezone,
            boolean rehearsal,
            Map<String, PropType> propTypes,
            Map<String, Layout> layouts,
            Map<String, Instrument> instruments,
            List<Floor> floors,
            List<Pour> pours,
            Limits limits,
            List<Event> events) {
        this(
                id,
                name,
                timezone,
                rehearsal,
                propTypes,
                layouts,
                instruments,
                floors,
                pours,
                limits,
                events,
                List.of(),
                CheckSettings.USUAL,
                Units.SI,
                Map.of());
    }

    public Floor floor(String floorId) {
        return Names.pick("floor", floorId, floors, Floor::id);
    }

    public Pour pour(String pourId) {
        return Names.pick("pour", pourId, pours, Pour::id);
    }

    /** The floor that the props under this one stand on, and that carries it while it is wet. */
    public Floor below(Floor floor) {
        return floors.get(floor.index() - 1);
    }

    /** For each channel, the instruments and floors that name it. */
    public Map<String, List<String>> usersOfChannels() {
        Map<String, List<String>> users = new LinkedHashMap<>();
        instruments
                .values()
                .forEach(instrument -> instrument
                        .channels()
                        .forEach(channel -> users.computeIfAbsent(channel, key -> new ArrayList<>())
                                .add(instrument.id())));
        floors.forEach(floor -> Stream.of(floor.columnTemperature(), floor.concreteTemperature())
                .filter(Objects::nonNull)
                .forEach(channel ->
                        users.computeIfAbsent(channel, key -> new ArrayList<>()).add("floor " + floor.id())));
        pours.stream()
                .filter(pour -> pour.concreteTemperature() != null)
                .forEach(pour -> users.computeIfAbsent(
                                requireNonNull(pour.concreteTemperature()), key -> new ArrayList<>())
                        .add("pour " + pour.id()));
        return users;
    }

    /** Every channel that an instrument or a floor names. */
    public Set<String> channels() {
        return new LinkedHashSet<>(usersOfChannels().keySet());
    }

    /** A time as people on this site would write it. */
    public String localTime(Instant time) {
        return localTime(time, timezone);
    }

    public static String localTime(Instant time, ZoneId zone) {
        return DateTimeFormatter.ofPattern("d MMM yyyy HH:mm", Locale.ENGLISH).format(time.atZone(zone));
    }

    public Site withEvents(List<Event> others) {
        return withEvents(others, reasons);
    }

    public Site withEvents(List<Event> others, Map<Event, String> reasons) {
        return new Site(
                id,
                name,
                timezone,
                rehearsal,
                propTypes,
                layouts,
                instruments,
                floors,
                pours,
                limits,
                List.copyOf(others),
                mappings,
                checks,
                units,
                reasons);
    }

    /** The same site with each floor changed, for asking what if. */
    public Site withFloors(UnaryOperator<Floor> change) {
        List<Floor> changed = floors.stream().map(change).toList();
        List<Pour> moved = pours.stream()
                .map(pour -> pour.on(changed.get(pour.floor().index())))
                .toList();
        return new Site(
                id,
                name,
                timezone,
                rehearsal,
                propTypes,
                layouts,
                instruments,
                changed,
                moved,
                limits,
                events,
                mappings,
                checks,
                units,
                reasons);
    }

    /** The same site with each pour changed. */
    public Site withPours(UnaryOperator<Pour> change) {
        return new Site(
                id,
                name,
                timezone,
                rehearsal,
                propTypes,
                layouts,
                instruments,
                floors,
                pours.stream().map(change).toList(),
                limits,
                events,
                mappings,
                checks,
                units,
                reasons);
    }

    /** The pours that make up a floor, in the order of the site file. */
    public List<Pour> poursOf(Floor floor) {
        return pours.stream()
                .filter(pour -> pour.floor().index() == floor.index())
                .toList();
    }

    public List<Formwork.HeavyZone> heavyZonesOf(Floor floor) {
        return poursOf(floor).stream()
                .flatMap(pour -> pour.formwork().heavyZones().stream())
                .toList();
    }
}
