package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.json.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;

class PermitTest {
    @Test
    void aPermitIsCheckedSignedByAPersonAndLastsADay(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).start()) {
            Api admin = hosted.api("hut");
            String[] person = hosted.signIn("coordinator", "hut", "admin");
            Function<String, HttpResponse<String>> sign = reason -> new Api(hosted.url(), null, "hut")
                    .send("POST", "permits", JsonObject.of("kind", "load", "subject", "L3", "reason", reason), person);
            assertThat(admin.send("POST", "permits", JsonObject.of("kind", "load", "subject", "L3", "reason", "x"))
                            .statusCode())
                    .isEqualTo(403);
            assertThat(sign.apply("").statusCode())
                    .as("no gauge has been heard")
                    .isEqualTo(409);
            JsonObject permit = new JsonObject(sign.apply("Read by hand").body());
            assertThat(permit.encode()).contains("coordinator", "Read by hand");
            assertThat(Duration.between(permit.getInstant("signed_at"), permit.getInstant("valid_until")))
                    .isEqualTo(Duration.ofHours(24));
            assertThat(admin.post("events", "type", "pour_start", "pour", "L3").getBoolean("no_permit"))
                    .isFalse();
            assertThat(admin.post("events", "type", "backprops_removed", "floor", "L2")
                            .getBoolean("no_permit"))
                    .isTrue();
            Needs.soon(() -> assertThat(admin.alarms()).contains("sequence red L2 all"));
            assertThat(admin.list("record"))
                    .extracting(entry -> entry.getString("kind"))
                    .contains("permit", "event", "alarm_raised");
            assertThatThrownBy(() ->
                            hosted.server.sites().stores().database().change(sql -> sql.update("DELETE FROM logbook")))
                    .hasMessageContaining("append");
        }
    }
}
