package org.propwatch.ingest.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.VerticleBase;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetServerOptions;
import io.vertx.mqtt.MqttAuth;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.decode.Intake;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The built-in MQTT endpoint, for versions 3.1.1 and 5. It takes readings in; it is not a broker. */
public final class EndpointVerticle extends VerticleBase {
    static final int MAX_CONNECTIONS = 10_000;
    private static final Logger LOG = LoggerFactory.getLogger(EndpointVerticle.class);

    private static final int RECEIVE_MAXIMUM = 4096;
    private static final long CHECK_TOKENS_MS = 2000;

    private final String host;
    private final int requestedPort;
    private final Intake intake;
    private final DeviceTokens tokens;
    private final @Nullable KeyCertOptions certificate;
    private final StatusBoard status;
    private final Sessions sessions = new Sessions();
    private final Map<DeviceConnection, String> tokensInUse = new HashMap<>();
    private volatile int port;

    /**
     * @param port 0 for any free one
     * @param certificate null for plain MQTT
     */
    public EndpointVerticle(
            String host,
            int port,
            @Nullable KeyCertOptions certificate,
            Intake intake,
            DeviceTokens tokens,
            StatusBoard status) {
        this.certificate = certificate;
        this.status = status;
        this.host = host;
        this.requestedPort = port;
        this.intake = intake;
        this.tokens = tokens;
    }

    /** The port it listens on, once started. */
    public int port() {
        return port;
    }

    @Override
    public Future<?> start() {
        NetServerOptions options = new NetServerOptions().setHost(host).setPort(requestedPort);
        if (certificate != null) {
            options.setSsl(true).setKeyCertOptions(certificate);
        }
        status.listen(site -> context.runOnContext(
                now -> tokensInUse.keySet().forEach(connection -> connection.statusChanged(site))));
        Handler<Throwable> failed = e -> LOG.debug("An MQTT connection failed", e);
        vertx.setPeriodic(CHECK_TOKENS_MS, timer -> dropRevoked());
        return vertx.createNetServer(options)
                .connectHandler(socket -> new DeviceSocket((NetSocketInternal) socket, this::authenticate, failed))
                .exceptionHandler(failed)
                .listen()
                .onSuccess(server -> port = server.actualPort());
    }

    private void authenticate(MqttEndpoint endpoint, DeviceSocket socket) {
        MqttAuth auth = endpoint.auth();
        String token = auth == null || auth.getPassword() == null ? "" : auth.getPassword();
        boolean v5 = endpoint.protocolVersion() == 5;

        vertx.executeBlocking(() -> tokens.siteOf(token), false).onComplete(found -> {
            if (found.failed() || sessions.connections() >= MAX_CONNECTIONS) {
                socket.refuse();
                LOG.warn(
                        "Refused a device: {}",
                        found.failed() ? found.cause().getMessage() : "over " + MAX_CONNECTIONS + " connections");
                endpoint.reject(
                        v5
                                ? MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_BUSY
                                : MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE);
            } else if (found.result().isEmpty()) {
                socket.refuse();
                LOG.warn(
                        "Refused a device at {}: its password is not a device token. Make one with: propwatch token create --role device",
                        endpoint.remoteAddress());
                endpoint.reject(
                        v5
                                ? MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD
                                : MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD);
            } else {
                accept(endpoint, socket, found.result().get(), token);
            }
        });
    }

    private void dropRevoked() {
        Set<String> inUse = Set.copyOf(tokensInUse.values());
        vertx.executeBlocking(() -> inUse.stream()
                        .filter(token -> tokens.siteOf(token).isEmpty())
                        .toList())
                .onSuccess(revoked -> Map.copyOf(tokensInUse).forEach((connection, token) -> {
                    if (revoked.contains(token)) {
                        connection.drop(MqttDisconnectReasonCode.NOT_AUTHORIZED, "its token has been revoked");
                    }
                }));
    }

    private void accept(MqttEndpoint endpoint, DeviceSocket socket, String site, String token) {
        Sessions.Session session = sessions.open(site, endpoint);
        DeviceConnection connection =
                new DeviceConnection(endpoint, socket, site, session, sessions, intake, status, context);
        tokensInUse.put(connection, token);
        connection.listen();
        MqttProperties limits = new MqttProperties();
        limits.add(new MqttProperties.IntegerProperty(MqttProperties.RECEIVE_MAXIMUM, RECEIVE_MAXIMUM));
        limits.add(
                new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, DeviceSocket.MAX_PACKET_BYTES));
        limits.add(new MqttProperties.IntegerProperty(
                MqttProperties.TOPIC_ALIAS_MAXIMUM, DeviceSocket.MOST_TOPIC_ALIASES));
        if (socket.assignedId() != null) {
            limits.add(
                    new MqttProperties.StringProperty(MqttProperties.ASSIGNED_CLIENT_IDENTIFIER, socket.assignedId()));
        }
        endpoint.accept(session.resumed, endpoint.protocolVersion() == 5 ? limits : MqttProperties.NO_PROPERTIES);
        connection.statusChanged(site);
        socket.admit(() -> {
            tokensInUse.remove(connection);
            sessions.closed(site, endpoint);
        });
    }
}
