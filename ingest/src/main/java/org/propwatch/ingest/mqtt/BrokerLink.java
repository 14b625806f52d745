package org.propwatch.ingest.mqtt;

import java.io.IOException;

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

    /** Subscribes at QoS 1, the only level at which Paho lets the acknowledgement wait. Blocks. */
    void subscribe(String filter) throws IOException;

    boolean isConnected();

    void close();
}
