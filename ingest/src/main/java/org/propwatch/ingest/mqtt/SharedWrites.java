package org.propwatch.ingest.mqtt;

import io.netty.handler.flush.FlushConsolidationHandler;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.mqtt.MqttEndpoint;
import java.lang.reflect.Field;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets the acknowledgements of one commit leave in one write. A system call for each costs more than decoding and
 * storing the message. The library does not give out its socket, so it is taken by reflection; only speed depends on it.
 */
final class SharedWrites {
    private static final Logger LOG = LoggerFactory.getLogger(SharedWrites.class);
    private static final int MOST_PACKETS_PER_WRITE = 256;
    private static final AtomicBoolean WARNED = new AtomicBoolean();

    private SharedWrites() {}

    static void enable(MqttEndpoint endpoint) {
        try {
            Field socket = endpoint.getClass().getDeclaredField("conn");
            socket.setAccessible(true);
            ((NetSocketInternal) socket.get(endpoint))
                    .channelHandlerContext()
                    .pipeline()
                    .addFirst(new FlushConsolidationHandler(MOST_PACKETS_PER_WRITE, true));
        } catch (ReflectiveOperationException | RuntimeException e) {
            if (!WARNED.getAndSet(true)) {
                LOG.warn("MQTT acknowledgements will be written one by one, which is slower: {}", e.toString());
            }
        }
    }
}
