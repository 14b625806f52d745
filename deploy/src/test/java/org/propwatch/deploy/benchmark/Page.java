package org.propwatch.deploy.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.function.Consumer;

/** An open page: it takes in the whole of a site's stream, and parses only the alarms. Each chunk from the server is one event, or several alarms. */
final class Page implements AutoCloseable {
    private static final String ALARM = "event: alarm\n";
    private static final String DATA = "data: ";

    private final Socket socket;
    private final DataInputStream in;
    private volatile boolean open = true;

    Page(int port, String site, String token, Consumer<JsonObject> alarms) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        socket.getOutputStream()
                .write(("GET /api/v1/sites/" + site + "/stream HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                                + token + "\r\n\r\n")
                        .getBytes(UTF_8));
        String status = line();
        if (!status.startsWith("HTTP/1.1 200")) {
            throw new IOException("the stream of " + site + " answered " + status);
        }
        for (String header = status; !header.isEmpty(); ) {
            header = line();
        }
        Thread reader = new Thread(() -> read(alarms), "page");
        reader.setDaemon(true);
        reader.start();
    }

    boolean isOpen() {
        return open;
    }

    private void read(Consumer<JsonObject> alarms) {
        byte[] chunk = new byte[0];
        try {
            for (int size = Integer.parseInt(line(), 16); size > 0; size = Integer.parseInt(line(), 16)) {
                chunk = chunk.length < size + 2 ? new byte[2 * size] : chunk;
                in.readFully(chunk, 0, size + 2);
                if (size > ALARM.length() && new String(chunk, 0, ALARM.length(), UTF_8).equals(ALARM)) {
                    new String(chunk, 0, size, UTF_8)
                            .lines()
                            .filter(line -> line.startsWith(DATA))
                            .forEach(line -> alarms.accept(new JsonObject(line.substring(DATA.length()))));
                }
            }
        } catch (IOException e) {
            if (!socket.isClosed()) {
                System.err.println("A page lost its stream: " + e);
            }
        } finally {
            open = false;
        }
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (byte next = in.readByte(); next != '\n'; next = in.readByte()) {
            line.append((char) next);
        }
        return line.toString().strip();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
