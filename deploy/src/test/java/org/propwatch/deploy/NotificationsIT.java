package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.vertx.core.json.JsonObject;
import jakarta.mail.internet.MimeMessage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.dashboard.json.Json;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;
import org.propwatch.deploy.harness.Running;

/** Delivery to a real mail server and a real HTTP receiver. */
class NotificationsIT {
    private static final String NAME = "=1+1 <b>\"Hut\"</b>\r\nBcc: other@example.com";

    @TempDir
    Path folder;

    private final int smtpPort = Needs.port();
    private final GreenMail mail = new GreenMail(patient(new ServerSetup(smtpPort, "127.0.0.1", "smtp")));
    private final Receiver receiver = new Receiver();

    private static ServerSetup patient(ServerSetup setup) {
        setup.setServerStartupTimeout(60_000);
        return setup;
    }

    @AfterEach
    void stop() {
        mail.stop();
        receiver.close();
    }

    private String config(String more) {
        return """
        smtp: {host: 127.0.0.1, port: %d, security: none, from: propwatch@example.com}
        sms: {url: '%s', username: account, password: key, from: '+447700900000'}
        webhook_secret: secret
        heartbeat_url: '%s'
        heartbeat_every_s: 1
        notify:
          - {name: Mail, email: twc@example.com, severity: red}
          - {name: Hook, webhook: '%s', severity: red}
        """.formatted(smtpPort, receiver.url("/sms"), receiver.url("/beat"), receiver.url("/hook")) + more;
    }

    @Test
    void withTheReceiversDownAndTheServerKilledEachMessageStillArrives() throws Exception {
        receiver.stop();
        try (Running server =
                new Running(folder).site(Hut.yaml("hut")).config(config("")).start()) {
            Api api = server.api("hut");
            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 75));
            Needs.soon(() -> assertThat(api.get("health").encode())
                    .contains("A message to Mail has not been delivered", "A message to Hook has not been delivered"));
            server.kill();
            mail.start();
            receiver.start();
            server.start();
            Needs.soon(() -> assertThat(receiver.at("/hook"))
                    .anyMatch(request -> request.body().contains("prop_overload")));
            Needs.soon(() -> assertThat(mail.getReceivedMessages()).isNotEmpty());
            assertThat(mail.getReceivedMessages()[0].getSubject()).startsWith("Hut: RED");
            Needs.soon(
                    () -> assertThat(api.get("health").getJsonArray("problems")).isEmpty());
            assertThat(receiver.at("/hook"))
                    .extracting(request -> new JsonObject(request.body()).getLong("id"))
                    .doesNotHaveDuplicates();
            assertThat(api.list("record"))
                    .extracting(entry -> entry.getString("kind"))
                    .contains("notification_failed", "notified");
        }
    }

    @Test
    void everyChannelGetsPlainTextWhileAHungReceiverWaits() throws Exception {
        mail.start();
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut").replace("name: Hut", "name: " + Json.of(NAME)))) {
            hosted.config = config(Stream.of("slack", "teams", "ntfy")
                            .map(shape -> "  - {name: %s, shape: %s, severity: red, webhook: '%s'}\n"
                                    .formatted(shape, shape, receiver.url("/" + shape)))
                            .collect(joining())
                    + "  - {name: Phone, severity: red, sms: '+44 7700 900123'}\n  - {name: Hung, webhook: '"
                    + receiver.url("/hang") + "'}\n");
            Api api = hosted.start().api("hut");
            api.post("/api/v1/notify/test", "name", "Hung");
            Needs.soon(() -> assertThat(receiver.at("/hang")).isNotEmpty());
            api.ok("POST", "messages?device=node", Hut.forces(Instant.now(), 75));
            Needs.soon(() -> assertThat(receiver.requests)
                    .extracting(Receiver.Request::path)
                    .contains("/hook", "/slack", "/teams", "/ntfy", "/sms", "/beat"));
            Needs.soon(() -> assertThat(mail.getReceivedMessages()).isNotEmpty());

            MimeMessage email = mail.getReceivedMessages()[0];
            assertThat(email.getSubject()).startsWith("=1+1 <b>\"Hut\"</b> Bcc: other@example.com: RED");
            assertThat(email.getHeader("Bcc")).isNull();
            assertThat(email.getContentType()).startsWith("text/plain");

            Receiver.Request hook = receiver.at("/hook").get(0);
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec("secret".getBytes(UTF_8), "HmacSHA256"));
            assertThat(hook.headers().getFirst("X-PropWatch-Signature"))
                    .isEqualTo("sha256="
                            + HexFormat.of().formatHex(mac.doFinal(hook.body().getBytes(UTF_8))));
            assertThat(new JsonObject(hook.body()).getMap())
                    .containsEntry("site", "hut")
                    .containsEntry("site_name", NAME)
                    .containsKey("alarms");
            assertThat(new JsonObject(receiver.at("/slack").get(0).body()).getString("text"))
                    .contains("&lt;b&gt;")
                    .doesNotContain("<b>");
            assertThat(receiver.at("/teams").get(0).body()).contains("AdaptiveCard", "TextRun");
            assertThat(receiver.at("/ntfy").get(0).headers())
                    .containsEntry("Priority", List.of("5"))
                    .doesNotContainKey("Bcc");
            assertThat(receiver.at("/sms").get(0).body())
                    .startsWith("To=%2B447700900123&From=%2B447700900000&Body=%3D1%2B1");
            assertThat(receiver.at("/sms").get(0).headers().getFirst("Authorization"))
                    .isEqualTo("Basic YWNjb3VudDprZXk=");

            String named = api.post("/api/v1/tokens", "role", "engineer", "name", "=SUM(A1)")
                    .getString("token");
            new Api(hosted.url(), named, "hut").post("alarms/1/acknowledge", "note", "say \"hi\",\n=2+2");
            api.ok("POST", "messages?device=%3Dcmd", "{\"v\": -1}");
            assertThat(api.ok("GET", "record.csv", null))
                    .contains("say \"\"hi\"\",\n=2+2\"")
                    .doesNotContain(",=SUM", ",\"=SUM");
            assertThat(api.readings()).anyMatch(line -> line.endsWith(",'=cmd/v,-1"));
        }
    }
}
