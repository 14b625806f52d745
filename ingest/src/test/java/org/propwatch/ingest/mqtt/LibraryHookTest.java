package org.propwatch.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.mqtt.impl.MqttServerConnection;
import java.lang.reflect.Modifier;
import org.junit.jupiter.api.Test;

class LibraryHookTest {
    /** {@link DeviceSocket} reaches this by reflection. Should it become public, that can go. */
    @Test
    void vertxMqttStillHasThePrivateWayInThatIsUsed() throws Exception {
        assertThat(Class.forName(DeviceSocket.class.getName()))
                .as("it finds the method as it loads")
                .isNotNull();
        assertThat(Modifier.isPublic(MqttServerConnection.class
                        .getDeclaredMethod("handleMessage", Object.class)
                        .getModifiers()))
                .isFalse();
    }
}
