package org.propwatch.ingest.mqtt;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttTopicSubscription;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.vertx.mqtt.messages.MqttSubscribeMessage;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import io.vertx.mqtt.messages.codes.MqttSubAckReasonCode;
import io.vertx.mqtt.messages.codes.MqttUnsubAckReasonCode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.propwatch.ingest.decode.Intake;
import org.propwatch.ingest.reading.BadInputException;
import org.propwatch.ingest.store.Delivery;
import org.propwatch.ingest.text.TopicFilters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One device's connection. Messages are acknowledged in the order they came, each after its commit. */
final class DeviceConnection {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceConnection.class);
    /** The library cannot pause a connection, so a sender this far ahead of the disk is dropped and must resend. */
    private static final long MAX_WAITING_BYTES = 48 << 20;

    /** Of a status message: its type, its length, the length of its topic, and that of its properties. */
    private static final int HEADER_BYTES = 6;

    /** Each is four bytes, the last two being the message's id, in MQTT 3.1.1 and 5 alike (3.4.2.1). A commit's worth goes in one write. */
    private static final int PUBACK = 0x4002_0000;

    private static final int PUBREC = 0x5002_0000;

    /** So many are stored while the rest of a read is being decoded. */
    private static final int WORTH_A_COMMIT = 50;

    private static final String STATUS_TOPICS = StatusBoard.topic("");

    private record Waiting(int messageId, MqttQoS qos, long bytes, CompletableFuture<Delivery> stored) {}

    private final MqttEndpoint endpoint;
    private final DeviceSocket socket;
    private final String site;
    private final Sessions.Session session;
    private final Sessions sessions;
    private final Intake intake;
    private final StatusBoard status;
    private final Context context;
    private final Queue<Waiting> waiting = new ArrayDeque<>();
    private int readTogether;
    private boolean awaitingStore;
    private long waitingBytes;
    private boolean dropped;

    DeviceConnection(
            MqttEndpoint endpoint,
            DeviceSocket socket,
            String site,
            Sessions.Session session,
            Sessions sessions,
            Intake intake,
            StatusBoard status,
            Context context) {
        this.status = status;
        this.endpoint = endpoint;
        this.socket = socket;
        this.site = site;
        this.session = session;
        this.sessions = sessions;
        this.intake = intake;
        this.context = context;
    }

    void listen() {
        endpoint.publishAutoAck(false)
                .publishHandler(this::take)
                .publishReleaseHandler(messageId -> {
                    session.unreleased.remove(messageId);
                    endpoint.publishComplete(messageId);
                })
                .subscribeHandler(this::subscribe)
                .unsubscribeHandler(request -> {
                    request.topics().forEach(session.filters::remove);
                    endpoint.unsubscribeAcknowledge(
                            request.messageId(),
                            Collections.nCopies(request.topics().size(), MqttUnsubAckReasonCode.SUCCESS),
                            MqttProperties.NO_PROPERTIES);
                })
                .disconnectMessageHandler(farewell -> session.expiryS = session.expiryS == 0
                        ? 0
                        : DeviceSocket.number(
                                farewell.properties(), MqttProperties.SESSION_EXPIRY_INTERVAL, session.expiryS))
                .exceptionHandler(e -> drop(
                        e instanceof DeviceSocket.Violation violation
                                ? violation.code
                                : e instanceof TooLongFrameException
                                        ? MqttDisconnectReasonCode.PACKET_TOO_LARGE
                                        : MqttDisconnectReasonCode.MALFORMED_PACKET,
                        String.valueOf(e.getMessage())));
    }

    private void take(MqttPublishMessage message) {
        if (dropped) {
            return;
        }
        String named = Intake.siteNamedBy(message.topicName());
        if ((named != null && !named.equals(site)) || message.topicName().startsWith(STATUS_TOPICS)) {
            drop(
                    MqttDisconnectReasonCode.NOT_AUTHORIZED,
                    "its token may not publish to " + BadInputException.quote(message.topicName()));
            return;
        }
        if (waitingBytes > MAX_WAITING_BYTES || sessions.isFull()) {
            drop(MqttDisconnectReasonCode.MESSAGE_RATE_TOO_HIGH, "it sends faster than readings can be stored");
            return;
        }
        byte[] payload = message.payload().getBytes();
        boolean once = message.qosLevel() == MqttQoS.EXACTLY_ONCE;
        int digest = once ? 31 * message.topicName().hashCode() + Arrays.hashCode(payload) : 0;
        Sessions.Unreleased first = once ? session.unreleased.get(message.messageId()) : null;
        CompletableFuture<Delivery> stored =
                first != null && first.digest() == digest && !first.stored().isCompletedExceptionally()
                        ? first.stored()
                        : intake.queue(site, message.topicName(), payload, false);
        if (once) {
            session.unreleased.put(message.messageId(), new Sessions.Unreleased(digest, stored));
        }
        // Decoded, a message takes several times its size on the wire.
        Waiting next = new Waiting(message.messageId(), message.qosLevel(), 400 + 6L * payload.length, stored);
        waiting.add(next);
        count(next.bytes);
        if (++readTogether == 1) {
            context.runOnContext(afterThisRead -> commit());
        } else if (readTogether % WORTH_A_COMMIT == 0) {
            intake.commit();
        }
    }

    /** Messages that were read from the socket together share a commit. */
    private void commit() {
        readTogether = 0;
        intake.commit();
        answer();
    }

    private void answer() {
        Buffer answers = Buffer.buffer();
        while (!waiting.isEmpty() && waiting.element().stored.isDone()) {
            Waiting done = waiting.remove();
            count(-done.bytes);
            if (done.stored.isCompletedExceptionally()) {
                send(answers);
                answers = Buffer.buffer();
                // Clients resend only on reconnecting, so staying connected would leave the message in limbo.
                drop(MqttDisconnectReasonCode.SERVER_BUSY, "its message could not be stored");
            } else if (done.qos != MqttQoS.AT_MOST_ONCE) {
                answers.appendInt((done.qos == MqttQoS.AT_LEAST_ONCE ? PUBACK : PUBREC) | done.messageId);
            }
        }
        send(answers);
        if (!waiting.isEmpty() && !awaitingStore) {
            awaitingStore = true;
            var unused = waiting.element()
                    .stored
                    .whenComplete((delivery, failure) -> context.runOnContext(now -> {
                        awaitingStore = false;
                        answer();
                    }));
        }
    }

    private void send(Buffer answers) {
        if (answers.length() > 0 && endpoint.isConnected()) {
            socket.write(answers);
        }
    }

    private void count(long bytes) {
        waitingBytes += bytes;
        sessions.queued(bytes);
    }

    /** The only thing to be had is the site's own status, by whatever filter matches it. A network server subscribes to its downlink commands, and reconnects for ever if it is refused, so it is granted them and sent none. */
    private void subscribe(MqttSubscribeMessage request) {
        MqttSubAckReasonCode refusal = endpoint.protocolVersion() == 5
                ? MqttSubAckReasonCode.NOT_AUTHORIZED
                : MqttSubAckReasonCode.UNSPECIFIED_ERROR;
        Predicate<String> matching = filter -> TopicFilters.matches(filter, StatusBoard.topic(site));
        Predicate<String> granted =
                matching.or(filter -> (filter.startsWith("$share/") && !filter.contains("/propwatch"))
                        || filter.matches("application/.*/command/.*"));
        List<String> filters = request.topicSubscriptions().stream()
                .map(MqttTopicSubscription::topicName)
                .toList();
        filters.stream().filter(matching).forEach(session.filters::add);
        endpoint.subscribeAcknowledge(
                request.messageId(),
                filters.stream()
                        .map(filter -> granted.test(filter) ? MqttSubAckReasonCode.GRANTED_QOS0 : refusal)
                        .toList(),
                MqttProperties.NO_PROPERTIES);
        sendStatus(true);
    }

    void statusChanged(String changedSite) {
        if (changedSite.equals(site)) {
            sendStatus(false);
        }
    }

    private void sendStatus(boolean retained) {
        String json = status.get(site);
        if (json != null && !session.filters.isEmpty() && endpoint.isConnected()) {
            // MQTT 5 (3.1.2.11.4) forbids a packet over the client's limit. A small siren still gets the level.
            long room = DeviceSocket.number(
                            endpoint.connectProperties(), MqttProperties.MAXIMUM_PACKET_SIZE, Long.MAX_VALUE)
                    - HEADER_BYTES
                    - StatusBoard.topic(site).length();
            Buffer whole = Buffer.buffer(json);
            Buffer sent = whole.length() <= room
                    ? whole
                    : new JsonObject(json).put("detail", "").toBuffer();
            if (sent.length() <= room) {
                endpoint.publish(StatusBoard.topic(site), sent, MqttQoS.AT_MOST_ONCE, false, retained);
            }
        }
    }

    void drop(MqttDisconnectReasonCode code, String reason) {
        dropped = true;
        if (endpoint.isConnected()) {
            LOG.warn(
                    "Disconnected {} of site {}: {}",
                    BadInputException.quote(endpoint.clientIdentifier()),
                    site,
                    reason);
            if (endpoint.protocolVersion() == 5) {
                endpoint.disconnect(code, MqttProperties.NO_PROPERTIES);
            }
            if (endpoint.isConnected()) {
                endpoint.close();
            }
        }
    }
}
