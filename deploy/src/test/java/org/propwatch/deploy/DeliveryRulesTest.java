package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.parsetools.RecordParser;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;

/** Messages against the rules of HTTP and SMTP. The receivers, the proxy and the OAuth service are imitations. */
class DeliveryRulesTest {
    private static final Instant NOW = Instant.parse("2026-05-12T08:00:00Z");

    @TempDir
    Path folder;

    private final Receiver receiver = new Receiver();
    private Hosted hosted;

    @AfterEach
    void close() {
        hosted.close();
        receiver.close();
    }

    private Api overloaded(String config) {
        hosted = new Hosted(folder, Hut.yaml("hut"));
        hosted.config = config;
        Api api = hosted.start().api("hut");
        api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 75));
        return api;
    }

    private static String basic(String login) {
        return "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
    }

    @Test
    void aWebhookGoesByTheProxyWithTheLoginInItsAddress() {
        String hook = "127.0.0.1:" + Needs.port() + "/hook";
        overloaded("proxy: '%s'\nnotify: [{name: Hook, webhook: 'http://site:p%%40ss@%s'}]"
                .formatted(receiver.url("").replace("//", "//gate:key@"), hook));
        Needs.soon(() -> assertThat(receiver.requests).isNotEmpty());
        Receiver.Request request = receiver.requests.get(0);
        assertThat(request.target()).hasToString("http://" + hook);
        assertThat(request.headers().getFirst("Authorization")).isEqualTo(basic("site:p@ss"));
        assertThat(request.headers().getFirst("Proxy-Authorization")).isEqualTo(basic("gate:key"));
    }

    @Test
    void retryAfterIsKeptAndARefusalForGoodIsShownWithItsReason() {
        receiver.answers = request -> request.path().equals("/secret")
                ? new Receiver.Answer(400, "{\"message\": \"No channel at /secret\"}")
                : receiver.at("/busy").size() == 1 ? new Receiver.Answer(429, "", Map.of("Retry-After", "4")) : null;
        Api api = overloaded(
                "notify: [{name: Busy, webhook: '%s', severity: red}, {name: Wrong, webhook: '%s', severity: red}]"
                        .formatted(receiver.url("/busy"), receiver.url("/secret")));
        Needs.soon(() -> assertThat(receiver.at("/busy")).hasSize(2));
        assertThat(receiver.at("/busy").get(1).atNs()
                        - receiver.at("/busy").get(0).atNs())
                .isGreaterThanOrEqualTo(4_000_000_000L);
        assertThat(receiver.at("/secret")).hasSize(1);
        assertThat(api.get("health").encode()).contains("status 400: No channel at ...", "given up");
    }

    @Test
    void aTextKeepsItsLinkAndTheGsmAlphabetAndDropsATrunkZero() {
        hosted = new Hosted(folder, Hut.yaml("hut").replace("name: Hut", "name: Hut 5 µε at 3 °C")).at(NOW);
        hosted.config =
                "public_url: https://example.com\nsms: {url: '%s', from: Site}\nnotify: [{name: Phone, sms: '+44 (0)7700 900123'}]"
                        .formatted(receiver.url("/sms"));
        hosted.start().api("hut").ok("POST", "messages?device=node", "{\"a\": 75, \"b\": 75, \"c\": 75, \"d\": 75}");
        Needs.soon(() -> assertThat(receiver.requests).isNotEmpty());
        String[] form = URLDecoder.decode(receiver.bodies().get(0), UTF_8).split("&Body=", -1);
        assertThat(form[0]).startsWith("To=+447700900123&");
        assertThat(form[1])
                .hasSize(450)
                .startsWith("Hut 5 microstrain at 3 deg C")
                .containsPattern("\\.{3}\nhttps://example.com/a/\\d+-\\w{32}$")
                .matches("[ -~\n]+");
    }

    /** A mail server that offers both ways to log in, and takes so long over a message. Returns its port. */
    private static int mailServer(Vertx vertx, long delayMs, List<String> heard) {
        return vertx.createNetServer()
                .connectHandler(socket -> {
                    AtomicBoolean inMessage = new AtomicBoolean();
                    socket.write("220 ready\r\n");
                    socket.handler(RecordParser.newDelimited("\r\n", bytes -> {
                        String line = bytes.toString();
                        heard.add(line);
                        if (!inMessage.get()) {
                            inMessage.set(line.equals("DATA"));
                            socket.write((line.startsWith("EHLO")
                                            ? "250-hello\r\n250 AUTH XOAUTH2 PLAIN"
                                            : line.startsWith("AUTH")
                                                    ? "235 in"
                                                    : line.equals("DATA") ? "354 go on" : "250 ok")
                                    + "\r\n");
                        } else if (line.equals(".")) {
                            inMessage.set(false);
                            vertx.setTimer(delayMs, due -> socket.write("250 taken\r\n"));
                        }
                    }));
                })
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
    }

    private List<String> mailed(long delayMs, String login) {
        Vertx vertx = Vertx.vertx();
        try {
            List<String> heard = new CopyOnWriteArrayList<>();
            overloaded(
                    "smtp: {host: 127.0.0.1, port: %d, security: none, from: a@example.com, username: box, %s}\nnotify: [{name: Mail, email: b@example.com, severity: red}]"
                            .formatted(mailServer(vertx, delayMs, heard), login));
            Needs.soon(() -> assertThat(hosted.server.dashboard().outbox().recent(9))
                    .singleElement()
                    .matches(item -> item.sentAt() != null));
            return heard;
        } finally {
            vertx.close().await();
        }
    }

    @Test
    void aSlowMailServerGetsOneCopyAndNoPasswordAsAToken() {
        assertThat(mailed(17_000, "password: key"))
                .containsOnlyOnce("DATA")
                .anyMatch(line -> line.startsWith("AUTH PLAIN"))
                .noneMatch(line -> line.contains("XOAUTH2"));
    }

    @Test
    void oauthLogsInWithAFetchedToken() {
        receiver.answers =
                request -> new Receiver.Answer(200, "{\"token_type\": \"Bearer\", \"access_token\": \"fetched\"}");
        assertThat(mailed(
                        1,
                        "oauth_token_url: '%s', oauth_client_id: app, oauth_client_secret: key, oauth_scope: mail"
                                .formatted(receiver.url("/token"))))
                .contains("AUTH XOAUTH2 "
                        + Base64.getEncoder()
                                .encodeToString("user=box\001auth=Bearer fetched\001\001".getBytes(UTF_8)));
        assertThat(receiver.bodies().get(0).split("&", -1))
                .containsExactlyInAnyOrder(
                        "grant_type=client_credentials", "client_id=app", "client_secret=key", "scope=mail");
    }
}
