package org.propwatch.ingest.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.mqtt.MqttConnectMessage;
import io.netty.handler.codec.mqtt.MqttConnectPayload;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.timeout.ReadTimeoutHandler;
import io.netty.util.ReferenceCountUtil;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServerOptions;
import io.vertx.mqtt.impl.MqttServerConnection;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.decode.Intake;

/**
 * One device's packets on their way from the socket to the MQTT library. A client need not wait for CONNACK (MQTT 3.1.1, 3.1.4), but the
 * library drops one that does not, so what follows CONNECT is held here until the token has been checked. Used on one event loop.
 */
final class DeviceSocket {
    /** Room for a message somewhat over the limit, so that it can be set aside with a reason. */
    static final int MAX_PACKET_BYTES = 2 * Intake.MAX_MESSAGE_BYTES;

    static final int MOST_TOPIC_ALIASES = 256;

    private static final int CONNECT_WITHIN_S = 10;
    private static final int LONGEST_CLIENT_ID = 256;
    private static final int MOST_PACKETS_PER_WRITE = 256;

    /** Beyond this, the rest waits in the socket. */
    private static final int MOST_HELD_BYTES = 64 << 10;

    /** The library's own server gives no way in before CONNECT, and this one method of its connection is not public. */
    private static final Method HANDLE = handleMethod();

    /** A packet that breaks the protocol in a way that has a code of its own. */
    static final class Violation extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final MqttDisconnectReasonCode code;

        Violation(MqttDisconnectReasonCode code, String reason) {
            super(reason, null, false, false);
            this.code = code;
        }
    }

    private final NetSocketInternal socket;
    private final MqttServerConnection library;
    private final Queue<Object> held = new ArrayDeque<>();
    private long heldBytes;
    private boolean holding;
    private boolean closed;
    private @Nullable String assignedId;
    private Runnable onClose = () -> {};

    /** @param connecting is given the client at its CONNECT, and must then call {@link #admit} or {@link #refuse} */
    DeviceSocket(
            NetSocketInternal socket, BiConsumer<MqttEndpoint, DeviceSocket> connecting, Handler<Throwable> failed) {
        this.socket = socket;
        // One system call for each PUBCOMP would cost more than decoding and storing the message.
        socket.channelHandlerContext()
                .pipeline()
                .addFirst(new FlushConsolidationHandler(MOST_PACKETS_PER_WRITE, true))
                .addBefore("handler", "mqttEncoder", MqttEncoder.INSTANCE)
                .addBefore("handler", "mqttDecoder", new MqttDecoder(MAX_PACKET_BYTES, LONGEST_CLIENT_ID))
                // The library removes these two by name at CONNECT.
                .addBefore("handler", "idle", new ReadTimeoutHandler(CONNECT_WITHIN_S))
                .addBefore("handler", "timeoutOnConnect", new ChannelInboundHandlerAdapter());
        library = new MqttServerConnection(
                socket,
                endpoint -> {
                    holding = true;
                    socket.closeHandler(gone -> {
                        closed = true;
                        onClose.run();
                    });
                    connecting.accept(endpoint, this);
                },
                failed,
                new MqttServerOptions());
        socket.exceptionHandler(e -> {
            failed.handle(e);
            socket.close();
        });
        socket.messageHandler(this::take);
    }

    /** The id that an MQTT 5 client with none was given, or null. */
    @Nullable
    String assignedId() {
        return assignedId;
    }

    /** Passes on what was held, even if the client has since gone: at QoS 0 it has no reason to stay. */
    void admit(Runnable whenClosed) {
        holding = false;
        while (!held.isEmpty()) {
            take(held.remove());
        }
        socket.channelHandlerContext().channel().config().setAutoRead(true);
        onClose = whenClosed;
        if (closed) {
            whenClosed.run();
        }
    }

    /** Writes whole packets. */
    void write(Buffer packets) {
        socket.write(packets);
    }

    /** Nothing that a refused client sent is used. */
    void refuse() {
        closed = true;
        held.forEach(ReferenceCountUtil::release);
        held.clear();
    }

    private void take(Object packet) {
        if (holding && closed) {
            ReferenceCountUtil.release(packet);
        } else if (holding) {
            held.add(packet);
            heldBytes += 100
                    + (packet instanceof MqttMessage message && message.fixedHeader() != null
                            ? message.fixedHeader().remainingLength()
                            : 0);
            socket.channelHandlerContext().channel().config().setAutoRead(heldBytes < MOST_HELD_BYTES);
        } else if (packet instanceof io.netty.handler.codec.mqtt.MqttPublishMessage publish
                && publish.decoderResult().isSuccess()
                && hasBadAlias(publish.variableHeader().properties())) {
            publish.release();
            socket.channelHandlerContext()
                    .pipeline()
                    .fireExceptionCaught(new Violation(
                            MqttDisconnectReasonCode.TOPIC_ALIAS_INVALID,
                            "a topic alias must be from 1 to " + MOST_TOPIC_ALIASES));
        } else {
            pass(
                    packet instanceof MqttConnectMessage connect
                                    && connect.decoderResult().isSuccess()
                            ? named(connect)
                            : packet);
        }
    }

    private static boolean hasBadAlias(MqttProperties properties) {
        long alias = number(properties, MqttProperties.TOPIC_ALIAS, 1);
        return alias < 1 || alias > MOST_TOPIC_ALIASES;
    }

    /** A whole-number property, which MQTT sends unsigned. */
    static long number(MqttProperties properties, int id, long ifAbsent) {
        return properties.getProperty(id) instanceof MqttProperties.IntegerProperty number
                ? Integer.toUnsignedLong(number.value())
                : ifAbsent;
    }

    /** MQTT 5 (3.1.3.1) has the server name a client that gives no id, whatever its Clean Start. */
    private MqttConnectMessage named(MqttConnectMessage connect) {
        MqttConnectPayload given = connect.payload();
        if (connect.variableHeader().version() < 5 || !given.clientIdentifier().isEmpty()) {
            return connect;
        }
        assignedId = UUID.randomUUID().toString();
        return new MqttConnectMessage(
                connect.fixedHeader(),
                connect.variableHeader(),
                new MqttConnectPayload(
                        assignedId,
                        given.willProperties(),
                        given.willTopic(),
                        given.willMessageInBytes(),
                        given.userName(),
                        given.passwordInBytes()));
    }

    private void pass(Object packet) {
        try {
            HANDLE.invoke(library, packet);
        } catch (ReflectiveOperationException e) {
            socket.channelHandlerContext().pipeline().fireExceptionCaught(requireNonNullElse(e.getCause(), e));
        }
    }

    private static Method handleMethod() {
        try {
            Method method = MqttServerConnection.class.getDeclaredMethod("handleMessage", Object.class);
            method.setAccessible(true);
            return method;
        } catch (NoSuchMethodException e) {
            throw new LinkageError("this version of vertx-mqtt cannot be used", e);
        }
    }
}
