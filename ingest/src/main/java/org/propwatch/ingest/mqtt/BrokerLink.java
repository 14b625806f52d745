package org.propwatch.ingest.mqtt;

import java.io.IOException;
import java.util.concurrent.Callable;

/** One connection to a broker, in one version of the protocol. It is used once: reconnecting makes a new one. */
interface BrokerLink {
    int TIMEOUT_S = 10;
    int KEEP_ALIVE_S = 20;

    /** Takes messages on the client's own thread. */
    interface Receiver {
        /** @param acknowledge tells the broker, on this connection, that the message is safe */
        void receive(String topic, byte[] payload, boolean retained, Runnable acknowledge);
    }

    /** Connects to a lasting session. Blocks. */
    void connect(Receiver receiver) throws IOException;

    /** Subscribes at QoS 1, the only level at which Paho lets the acknowledgement wait. False if refused. Blocks. */
    boolean subscribe(String filter) throws IOException;

    /** Publishes a retained message at QoS 0. */
    void publish(String topic, byte[] payload) throws IOException;

    /** Runs one of Paho's calls, whose exception differs between its two clients. */
    static <T> T attempt(Callable<T> call) throws IOException {
        try {
            return call.call();
        } catch (Exception e) {
            throw new IOException(
                    e.getCause() == null
                            ? e.getMessage()
                            : e.getMessage() + ": " + e.getCause().getMessage(),
                    e);
        }
    }

    boolean isConnected();

    void close();
}
