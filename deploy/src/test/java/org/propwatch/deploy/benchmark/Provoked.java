package org.propwatch.deploy.benchmark;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One site's alarms that were caused on purpose. Each is timed from the publish to the last of the pages showing it as red. */
final class Provoked {
    private static final class Pending {
        final long publishedNs = System.nanoTime();
        final long readingMs;
        final Samples into;
        int pages;

        Pending(long readingMs, Samples into) {
            this.readingMs = readingMs;
            this.into = into;
        }
    }

    private final int pages;
    private final Map<List<String>, Pending> pending = new HashMap<>();
    private int overtaken;

    Provoked(int pages) {
        this.pages = pages;
    }

    /** Call just before publishing the reading. */
    synchronized void expect(String kind, String floor, String subject, long readingMs, Samples into) {
        if (pending.put(List.of(kind, floor, subject), new Pending(readingMs, into)) != null) {
            overtaken++;
        }
    }

    synchronized void shown(JsonObject alarm) {
        List<String> key = List.of(alarm.getString("kind"), alarm.getString("floor"), alarm.getString("subject"));
        Pending waiting = pending.get(key);
        if (waiting != null
                && alarm.getString("red_at") != null
                && alarm.getString("cleared_at") == null
                && Instant.parse(alarm.getString("red_at")).toEpochMilli() >= waiting.readingMs
                && ++waiting.pages == pages) {
            waiting.into.add((System.nanoTime() - waiting.publishedNs) / 1e6);
            pending.remove(key);
        }
    }

    synchronized void forget() {
        pending.clear();
        overtaken = 0;
    }

    /** How many have not reached every page. */
    synchronized int missing() {
        return overtaken + pending.size();
    }
}
