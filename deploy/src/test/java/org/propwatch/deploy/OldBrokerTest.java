package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetClient;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Service;

/** A broker that speaks only MQTT 3.1.1, with no version given in the config file. */
class OldBrokerTest {
    private static final Instant NOW = Instant.parse("2026-05-12T08:00:00Z");

    /** The ways in which such brokers answer version 5. */
    enum Refusal {
        /** As MQTT 3.1.1 asks, in section 3.1.2.2: a CONNACK of its own form, with return code 1. */
        OLD_CONNACK(new byte[] {0x20, 2, 0, 1}),
        NEW_CONNACK(new byte[] {0x20, 3, 0, (byte) 0x84, 0}),
        HANGS_UP(new byte[0]);

        @SuppressWarnings("ImmutableEnumChecker")
        final byte[] answer;

        Refusal(byte[] answer) {
            this.answer = answer;
        }
    }

    @TempDir
    Path folder;

    private final Vertx vertx = Vertx.vertx();
    private final List<Integer> versions = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        vertx.close().await();
    }

    /** Mosquitto cannot be set to refuse version 5, so this stands before it and does. Returns its port. */
    private int gate(Service broker, Refusal refusal) {
        NetClient client = vertx.createNetClient();
        return vertx.createNetServer()
                .connectHandler(socket -> socket.handler(connect -> {
                    int version = connect.getByte(connect.toString(ISO_8859_1).indexOf("MQTT") + 4);
                    versions.add(version);
                    if (version == 5) {
                        socket.end(Buffer.buffer(refusal.answer));
                        return;
                    }
                    socket.pause();
                    client.connect(broker.port, "127.0.0.1")
                            .onSuccess(behind -> {
                                behind.write(connect);
                                behind.pipeTo(socket);
                                socket.pipeTo(behind);
                            })
                            .onFailure(down -> socket.close());
                }))
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
    }

    @ParameterizedTest
    @EnumSource(Refusal.class)
    void readingsComeOverTheOlderVersionAndGoOnAfterTheBrokerRestarts(Refusal refusal) {
        try (Service broker = Service.mosquitto(folder.resolve("broker"));
                Hosted hosted = new Hosted(folder, Hut.yaml("hut")).at(NOW)) {
            hosted.broker = "mqtt://127.0.0.1:" + gate(broker, refusal);
            Api api = hosted.start().api("hut");
            Needs.soon(() -> api.ok("GET", "/readyz", null));
            assertThat(versions).containsExactly(5, 4);
            try (Device device = new Device(broker.url("tcp"), null)) {
                device.publish("propwatch/hut/node/a", 41.27);
            }
            Needs.soon(() -> assertThat(api.readings()).containsExactly(NOW + ",node/a,41.27"));
            broker.stop().start();
            try (Device device = new Device(broker.url("tcp"), null)) {
                device.publish("propwatch/hut/node/b", 9.8);
            }
            Needs.soon(() -> assertThat(api.readings()).contains(NOW + ",node/b,9.8"));
        }
    }
}
