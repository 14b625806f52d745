package org.propwatch.ingest.mqtt;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The latest status of each site, for sirens and beacons to subscribe to on {@code propwatch-status/<site>}. */
public final class StatusBoard {
    private final Map<String, String> statuses = new ConcurrentHashMap<>();
    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    static String topic(String site) {
        return "propwatch-status/" + site;
    }

    public void set(String site, String json) {
        statuses.put(site, json);
        listeners.forEach(listener -> listener.accept(site));
    }

    @Nullable
    String get(String site) {
        return statuses.get(site);
    }

    /** The listener is given the site whose status has been set. */
    void listen(Consumer<String> listener) {
        listeners.add(listener);
    }
}
