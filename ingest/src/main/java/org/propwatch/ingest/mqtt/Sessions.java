package org.propwatch.ingest.mqtt;

import io.vertx.mqtt.MqttEndpoint;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.propwatch.ingest.store.Delivery;

/** The endpoint's clients, and the memory their unstored messages may take. Used on one event loop. */
final class Sessions {
    private static final int MAX_IDLE_SESSIONS = 10_000;
    private static final long MAX_WAITING_BYTES = 96 << 20;

    /** What outlasts a connection when the client asks for that. */
    static final class Session {
        /** QoS 2 messages that have been taken and not yet released, so that a repeat is not taken again. */
        final Map<Integer, CompletableFuture<Delivery>> unreleased = new HashMap<>();

        /** The filters by which it has subscribed to its site's status. */
        final Set<String> filters = new HashSet<>();

        boolean resumed;
    }

    private record Client(String site, String id) {}

    private final Map<Client, MqttEndpoint> connected = new HashMap<>();
    private final Map<Client, Session> kept = new LinkedHashMap<>();
    private long waitingBytes;

    int connections() {
        return connected.size();
    }

    /** Starts or resumes a session, and drops an older connection of the same client. */
    Session open(String site, MqttEndpoint endpoint) {
        Client client = new Client(site, endpoint.clientIdentifier());
        MqttEndpoint older = connected.put(client, endpoint);
        if (older != null && older.isConnected()) {
            older.close();
        }
        Session session = kept.remove(client);
        if (session == null || endpoint.isCleanSession()) {
            session = new Session();
        } else {
            session.resumed = true;
        }
        kept.put(client, session);
        if (kept.size() > connected.size() + MAX_IDLE_SESSIONS) {
            kept.remove(kept.keySet().iterator().next());
        }
        return session;
    }

    void closed(String site, MqttEndpoint endpoint) {
        Client client = new Client(site, endpoint.clientIdentifier());
        if (connected.remove(client, endpoint) && endpoint.isCleanSession() && endpoint.protocolVersion() < 5) {
            kept.remove(client);
        }
    }

    /** Counts bytes into (or, negative, out of) the queue for the disk. */
    void queued(long bytes) {
        waitingBytes += bytes;
    }

    boolean isFull() {
        return waitingBytes > MAX_WAITING_BYTES;
    }
}
