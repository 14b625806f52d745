package org.propwatch.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A broker connection over MQTT 5. */
final class Mqtt5Link implements BrokerLink {
    private static final Logger LOG = LoggerFactory.getLogger(Mqtt5Link.class);
    private static final long SESSION_EXPIRY_S = Duration.ofDays(7).toSeconds();
    private static final int RECEIVE_MAXIMUM = 2000;

    private final BrokerSettings settings;
    private final MqttAsyncClient client;

    Mqtt5Link(BrokerSettings settings, String clientId) throws IOException {
        this.settings = settings;
        client = BrokerLink.attempt(
                () -> new MqttAsyncClient(BrokerSettings.pahoUrl(settings.url()), clientId, new MemoryPersistence()));
    }

    @Override
    public void connect(Receiver receiver) throws IOException {
        MqttConnectionOptions options = new MqttConnectionOptions();
        options.setCleanStart(false);
        options.setSessionExpiryInterval(SESSION_EXPIRY_S);
        options.setReceiveMaximum(RECEIVE_MAXIMUM);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        options.setConnectionTimeout(TIMEOUT_S);
        options.setSocketFactory(settings.sockets());
        Optional.ofNullable(settings.username()).ifPresent(options::setUserName);
        Optional.ofNullable(settings.password()).ifPresent(password -> options.setPassword(password.getBytes(UTF_8)));
        client.setManualAcks(true);
        client.setCallback(new Callback(receiver));
        finish(BrokerLink.attempt(() -> client.connect(options)));
    }

    @Override
    public boolean subscribe(String filter) throws IOException {
        return finish(BrokerLink.attempt(() -> client.subscribe(filter, 1))).getReasonCodes()[0] < 0x80;
    }

    @Override
    public void publish(String topic, byte[] payload) throws IOException {
        BrokerLink.attempt(() -> client.publish(topic, payload, 0, true));
    }

    private static IMqttToken finish(IMqttToken token) throws IOException {
        return BrokerLink.attempt(() -> {
            token.waitForCompletion(TIMEOUT_S * 1000L);
            return token;
        });
    }

    @Override
    public boolean isConnected() {
        return client.isConnected();
    }

    @Override
    public void close() {
        try {
            client.disconnectForcibly(0, 500, client.isConnected());
            client.close(true);
        } catch (MqttException | RuntimeException e) {
            LOG.debug("The broker connection was already gone", e);
        }
    }

    private final class Callback implements MqttCallback {
        private final Receiver receiver;

        Callback(Receiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public void messageArrived(String topic, MqttMessage message) {
            receiver.receive(topic, message.getPayload(), message.isRetained(), () -> {
                try {
                    client.messageArrivedComplete(message.getId(), message.getQos());
                } catch (MqttException | RuntimeException e) {
                    LOG.debug("The broker will send the message again", e);
                }
            });
        }

        @Override
        public void disconnected(MqttDisconnectResponse response) {}

        @Override
        public void mqttErrorOccurred(MqttException error) {
            LOG.warn("MQTT error from {}: {}", settings, error.getMessage());
        }

        @Override
        public void deliveryComplete(IMqttToken token) {}

        @Override
        public void connectComplete(boolean reconnect, String url) {}

        @Override
        public void authPacketArrived(int reasonCode, MqttProperties properties) {}
    }
}
