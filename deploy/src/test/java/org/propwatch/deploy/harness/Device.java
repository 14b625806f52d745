package org.propwatch.deploy.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/** A logger, speaking MQTT 3.1.1 at QoS 1. */
public final class Device implements AutoCloseable {
    private final MqttAsyncClient client;

    /** @param token null to send no password */
    public Device(String url, String token) {
        MqttConnectOptions options = new MqttConnectOptions();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setMaxInflight(60_000);
        if (token != null) {
            options.setUserName("logger");
            options.setPassword(token.toCharArray());
        }
        client = Needs.unchecked(() -> new MqttAsyncClient(url, "test-" + UUID.randomUUID(), new MemoryPersistence()));
        try {
            client.connect(options).waitForCompletion(60_000);
        } catch (MqttException e) {
            close();
            throw new IllegalStateException(e);
        }
    }

    /** Completes when the message is acknowledged, and fails if the connection goes first. */
    public CompletableFuture<Void> offer(String topic, Object payload) {
        CompletableFuture<Void> acknowledged = new CompletableFuture<>();
        try {
            client.publish(topic, payload.toString().getBytes(UTF_8), 1, false, null, new IMqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    acknowledged.complete(null);
                }

                @Override
                public void onFailure(IMqttToken token, Throwable cause) {
                    acknowledged.completeExceptionally(cause);
                }
            });
        } catch (MqttException e) {
            acknowledged.completeExceptionally(e);
        }
        return acknowledged;
    }

    /** Returns once the message is acknowledged. */
    public Device publish(String topic, Object payload) {
        offer(topic, payload).orTimeout(60, TimeUnit.SECONDS).join();
        return this;
    }

    /** The payloads that have come so far. */
    public List<String> subscribe(String filter) {
        List<String> payloads = new CopyOnWriteArrayList<>();
        Needs.unchecked(() -> {
            client.subscribe(filter, 0, (topic, message) -> payloads.add(new String(message.getPayload(), UTF_8)))
                    .waitForCompletion(60_000);
            return true;
        });
        return payloads;
    }

    public boolean isConnected() {
        return client.isConnected();
    }

    @Override
    public void close() {
        try {
            client.disconnectForcibly(0, 200, client.isConnected());
            client.close(true);
        } catch (MqttException | RuntimeException gone) {
            // The other end went first.
        }
    }
}
