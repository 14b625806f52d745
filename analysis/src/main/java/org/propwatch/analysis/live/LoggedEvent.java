package org.propwatch.analysis.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.propwatch.analysis.site.Event;
import org.propwatch.analysis.site.Site;
import org.propwatch.analysis.sitefile.EventReader;
import org.propwatch.ingest.reading.BadInputException;

/**
 * An event with where it came from.
 *
 * @param who null for one in the site file
 */
public record LoggedEvent(
        String id,
        Event event,
        @Nullable String who,
        @Nullable Instant loggedAt,
        @Nullable String reason,
        @Nullable Withdrawal withdrawn) {
    public record Withdrawal(Instant at, String who, String reason) {}

    /**
     * A site file's events and the stored ones, checked against that site file.
     *
     * @throws BadInputException if a stored event that still stands names something that the file no longer has
     */
    static List<LoggedEvent> all(Site file, SiteStore store) {
        Map<String, Withdrawal> withdrawals = store.withdrawals(file.id());
        List<LoggedEvent> all = new ArrayList<>();
        for (Event event : file.events()) {
            String id = idInFile(event);
            all.add(new LoggedEvent(id, event, null, null, file.reasons().get(event), withdrawals.get(id)));
        }
        for (SiteStore.StoredEvent stored : store.events(file.id())) {
            try {
                all.add(new LoggedEvent(
                        stored.id(),
                        EventReader.read(stored.json(), file),
                        stored.who(),
                        stored.loggedAt(),
                        new JsonObject(stored.json()).getString("reason"),
                        withdrawals.get(stored.id())));
            } catch (BadInputException e) {
                if (!withdrawals.containsKey(stored.id())) {
                    throw new BadInputException(
                            "event " + stored.id() + ", " + stored.json() + ", no longer fits the site file: "
                                    + e.getMessage() + " Keep that id in the file, or withdraw the event first");
                }
            }
        }
        all.sort(Comparator.comparing(logged -> logged.event.at()));
        return all;
    }

    /** A site file with every event that stands, whatever its source. */
    static Site withLog(Site file, SiteStore store) {
        return file.withEvents(standing(all(file, store)));
    }

    static List<Event> standing(List<LoggedEvent> all) {
        return all.stream()
                .filter(logged -> logged.withdrawn == null)
                .map(LoggedEvent::event)
                .toList();
    }

    /** Made from the event's own values, so that it survives edits elsewhere in the file. Withdrawals are stored under it. */
    private static String idInFile(Event event) {
        JsonObject fields = new JsonObject(new TreeMap<>(event.fields()));
        return "f"
                + UUID.nameUUIDFromBytes(fields.encode().getBytes(UTF_8))
                        .toString()
                        .substring(0, 8);
    }
}
