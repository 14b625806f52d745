package org.propwatch.deploy.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;

/** A bare MQTT 3.1.1 publisher at QoS 1. It shares the cores with the server, and a client library would take one of them. */
final class Sender implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int ACCEPTED = 0x20020000;
    private static final int PUBLISH_AT_LEAST_ONCE = 0x32;
    private static final int PUBACK = 0x4002;
    private static final int PUBACK_BYTES = 4;

    private final Socket socket;
    private final DataInputStream in;
    private final DataOutputStream out;
    private long sent;
    private long acknowledged;

    Sender(int port, String clientId, String password) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(60_000);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream(), 1 << 14));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream body = new DataOutputStream(bytes);
        body.writeUTF("MQTT");
        // Version 3.1.1; a user name, a password and a clean session; no keep-alive.
        body.write(new byte[] {4, (byte) 0xc2, 0, 0});
        for (String field : List.of(clientId, "benchmark", password)) {
            body.writeUTF(field);
        }
        header(CONNECT, bytes.size());
        bytes.writeTo(out);
        out.flush();
        if (in.readInt() != ACCEPTED) {
            throw new IOException("port " + port + " refused " + clientId);
        }
    }

    /** The message leaves at the next {@link #flush}. The topic must be ASCII. */
    void publish(String topic, String payload) throws IOException {
        byte[] body = payload.getBytes(UTF_8);
        header(PUBLISH_AT_LEAST_ONCE, 4 + topic.length() + body.length);
        out.writeUTF(topic);
        out.writeShort(packetId(sent++));
        out.write(body);
    }

    /** Sends what has been published, and waits until no more than so many messages are unacknowledged. */
    void flush(int mostInFlight) throws IOException {
        out.flush();
        while (inFlight() > mostInFlight) {
            readAcknowledgement();
        }
        for (int arrived = in.available() / PUBACK_BYTES; arrived > 0; arrived--) {
            readAcknowledgement();
        }
    }

    long inFlight() {
        return sent - acknowledged;
    }

    long acknowledged() {
        return acknowledged;
    }

    private void readAcknowledgement() throws IOException {
        if (in.readInt() != (PUBACK << 16 | packetId(acknowledged))) {
            throw new IOException("message " + acknowledged + " was not acknowledged in its turn");
        }
        acknowledged++;
    }

    private static int packetId(long message) {
        return (int) (1 + message % 65_535);
    }

    private void header(int type, int length) throws IOException {
        out.write(type);
        int rest = length;
        for (; rest > 127; rest >>= 7) {
            out.write((rest & 127) | 128);
        }
        out.write(rest);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
