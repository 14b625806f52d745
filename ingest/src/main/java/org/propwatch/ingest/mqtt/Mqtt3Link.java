package org.propwatch.ingest.mqtt;

import java.io.IOException;
import java.util.Optional;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A broker connection over MQTT 3.1.1. Paho's two clients share no types, hence the likeness to {@link Mqtt5Link}. */
final class Mqtt3Link implements BrokerLink {
    private static final Logger LOG = LoggerFactory.getLogger(Mqtt3Link.class);

    private final BrokerSettings settings;
    private final MqttAsyncClient client;

    Mqtt3Link(BrokerSettings settings, String clientId) throws IOException {
        this.settings = settings;
        client = BrokerLink.attempt(
                () -> new MqttAsyncClient(BrokerSettings.pahoUrl(settings.url()), clientId, new MemoryPersistence()));
    }

    @Override
    public void connect(Receiver receiver) throws IOException {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setCleanSession(false);
        options.setKeepAliveInterval(KEEP_ALIVE_S);
        options.setConnectionTimeout(TIMEOUT_S);
        options.setSocketFactory(settings.sockets());
        Optional.ofNullable(settings.username()).ifPresent(options::setUserName);
        Optional.ofNullable(settings.password()).map(String::toCharArray).ifPresent(options::setPassword);
        client.setManualAcks(true);
        client.setCallback(new MqttCallback() {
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
            public void connectionLost(Throwable cause) {}

            @Override
            public void deliveryComplete(IMqttDeliveryToken token) {}
        });
        finish(BrokerLink.attempt(() -> client.connect(options)));
    }

    @Override
    public boolean subscribe(String filter) throws IOException {
        return finish(BrokerLink.attempt(() -> client.subscribe(filter, 1))).getGrantedQos()[0] < 0x80;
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
}
