package org.propwatch.ingest.mqtt;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.mqtt.MqttAuth;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServer;
import io.vertx.mqtt.MqttServerOptions;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.propwatch.ingest.decode.Intake;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The built-in MQTT endpoint, for versions 3.1.1 and 5. It takes readings in; it is not a broker. */
public final class EndpointVerticle extends VerticleBase {
    static final int MAX_CONNECTIONS = 10_000;
    private static final Logger LOG = LoggerFactory.getLogger(EndpointVerticle.class);
    /** Room for a message somewhat over the limit, so that it can be set aside with a reason. */
    private static final int MAX_PACKET_BYTES = 2 * Intake.MAX_MESSAGE_BYTES;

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
        MqttServerOptions options = new MqttServerOptions()
                .setHost(host)
                .setPort(requestedPort)
                .setMaxMessageSize(MAX_PACKET_BYTES)
                .setMaxClientIdLength(256)
                .setTimeoutOnConnect(10);
        if (certificate != null) {
            options.setSsl(true).setKeyCertOptions(certificate);
        }
        status.listen(site -> context.runOnContext(
                now -> tokensInUse.keySet().forEach(connection -> connection.statusChanged(site))));
        vertx.setPeriodic(CHECK_TOKENS_MS, timer -> dropRevoked());
        return MqttServer.create(vertx, options)
                .endpointHandler(this::authenticate)
                .exceptionHandler(e -> LOG.debug("An MQTT connection failed", e))
                .listen()
                .onSuccess(server -> port = server.actualPort());
    }

    private void authenticate(MqttEndpoint endpoint) {
        MqttAuth auth = endpoint.auth();
        String token = auth == null || auth.getPassword() == null ? "" : auth.getPassword();
        boolean v5 = endpoint.protocolVersion() == 5;
        AtomicBoolean gone = new AtomicBoolean();
        endpoint.closeHandler(closed -> gone.set(true));
        vertx.executeBlocking(() -> tokens.siteOf(token), false).onComplete(found -> {
            if (gone.get()) {
                return;
            }
            if (found.failed() || sessions.connections() >= MAX_CONNECTIONS) {
                LOG.warn(
                        "Refused a device: {}",
                        found.failed() ? found.cause().getMessage() : "over " + MAX_CONNECTIONS + " connections");
                endpoint.reject(
                        v5
                                ? MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_BUSY
                                : MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE);
            } else if (found.result().isEmpty()) {
                LOG.warn(
                        "Refused a device at {}: its password is not a device token. Make one with: propwatch token create --role device",
                        endpoint.remoteAddress());
                endpoint.reject(
                        v5
                                ? MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD
                                : MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD);
            } else {
                accept(endpoint, found.result().get(), token);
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

    private void accept(MqttEndpoint endpoint, String site, String token) {
        SharedWrites.enable(endpoint);
        Sessions.Session session = sessions.open(site, endpoint);
        DeviceConnection connection = new DeviceConnection(endpoint, site, session, sessions, intake, status, context);
        tokensInUse.put(connection, token);
        connection.listen(() -> tokensInUse.remove(connection));
        MqttProperties limits = new MqttProperties();
        limits.add(new MqttProperties.IntegerProperty(MqttProperties.RECEIVE_MAXIMUM, RECEIVE_MAXIMUM));
        limits.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, MAX_PACKET_BYTES));
        endpoint.accept(session.resumed, endpoint.protocolVersion() == 5 ? limits : MqttProperties.NO_PROPERTIES);
        connection.statusChanged(site);
    }
}
