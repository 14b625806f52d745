package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;

/** The mail server and the SMS account, as an admin sets them with no config file. */
class SendingTest {
    private static final String SENDING = "/api/v1/notify/sending";
    private static final String SECRET = "the mail password";

    @Test
    void aMailServerWorksAtOnceAndItsPasswordIsNeverShown(@TempDir Path folder) {
        int port = Needs.port();
        GreenMail mail = new GreenMail(new ServerSetup(port, "127.0.0.1", "smtp"));
        mail.setUser("propwatch@example.com", "propwatch", SECRET);
        mail.start();
        try (Hosted hosted = new Hosted(folder).start()) {
            Api admin = hosted.api("");
            JsonObject test = JsonObject.of("email", "manager@example.com");
            assertThat(admin.send("POST", SENDING + "/test", test).statusCode()).isEqualTo(502);

            JsonObject smtp = JsonObject.of(
                    "host",
                    "127.0.0.1",
                    "port",
                    port,
                    "security",
                    "none",
                    "username",
                    "propwatch",
                    "from",
                    "propwatch@example.com");
            admin.ok("PUT", SENDING, JsonObject.of("smtp", smtp.copy().put("password", "wrong")));
            assertThat(admin.send("POST", SENDING + "/test", test).body()).contains("it was not sent", "535");
            assertThat(admin.ok(
                            "PUT", SENDING, JsonObject.of("smtp", smtp.copy().put("password", SECRET))))
                    .contains("\"has_password\":true")
                    .doesNotContain(SECRET);
            admin.ok("POST", SENDING + "/test", test);

            assertThat(admin.send(
                                    "PUT",
                                    SENDING,
                                    JsonObject.of("smtp", smtp.copy().put("port", Needs.port())))
                            .body())
                    .contains("give the password again");
            admin.ok("PUT", SENDING, JsonObject.of("smtp", smtp.put("from", "alarms@example.com")));
            hosted.restart();
            admin.ok("POST", SENDING + "/test", test);
            assertThat(mail.getReceivedMessages()).hasSize(2);
            assertThat(admin.ok("GET", "/api/v1/notify", null) + admin.ok("GET", "/api/v1/record", null))
                    .contains("sending_changed")
                    .doesNotContain(SECRET);
        } finally {
            mail.stop();
        }
    }

    @Test
    void anSmsAccountIsUsedAndWhatTheConfigFileSetsIsLeftAlone(@TempDir Path folder) {
        try (Receiver gateway = new Receiver();
                Hosted hosted = new Hosted(folder)) {
            hosted.config = "public_url: " + gateway.url("");
            Api admin = hosted.start().api("");
            admin.ok(
                    "PUT",
                    SENDING,
                    JsonObject.of(
                            "sms",
                            JsonObject.of(
                                    "url",
                                    gateway.url("/sms"),
                                    "username",
                                    "a",
                                    "password",
                                    "b",
                                    "from",
                                    "+447700900123")));
            admin.post(SENDING + "/test", "sms", "+447700900456");
            assertThat(gateway.at("/sms").get(0).body()).contains("To=%2B447700900456");
            assertThat(gateway.at("/sms").get(0).headers().getFirst("Authorization"))
                    .isEqualTo("Basic YTpi");
            assertThat(admin.send("PUT", SENDING, JsonObject.of("public_url", gateway.url("")))
                            .body())
                    .contains("is set in the config file");
        }
    }
}
