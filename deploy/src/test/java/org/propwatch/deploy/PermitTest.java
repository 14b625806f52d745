package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.json.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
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
            assertThat(permit.getString("outcome")).isEqualTo("failed");
            hosted.at(permit.getInstant("valid_until"));
            assertThat(admin.list("permits").get(0).getBoolean("expired")).isFalse();
            hosted.at(permit.getInstant("valid_until").plusSeconds(1));
            assertThat(admin.list("permits").get(0).getBoolean("expired")).isTrue();
        }
    }

    private static List<JsonObject> readiness(Api api, String kind, String subject) {
        return api.list("readiness?kind=" + kind + "&subject=" + subject);
    }

    private static JsonObject row(List<JsonObject> rows, String name) {
        return rows.stream()
                .filter(row -> row.getString("name").equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void whatIsNotCheckedComesFirstAndFailsNothing(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).start()) {
            List<JsonObject> rows = readiness(hosted.api("hut"), "load", "L3");
            assertThat(rows.get(0).getMap())
                    .containsEntry("name", "Not checked")
                    .containsEntry("passed", true)
                    .containsEntry("not_checked", true);
            assertThat(rows.get(0).getString("detail")).startsWith("Punching at a column (L2, L1)");
            assertThat(row(rows, "Predicted loads").getBoolean("passed")).isTrue();
        }
    }

    @Test
    void punchingFailsThePermitAndItsWorkingIsKeptWithIt(@TempDir Path folder) {
        String site = Hut.yaml("hut")
                .replace(
                        "service_kpa: 11}",
                        "service_kpa: 11, reinforcement: {depth_mm: 200, top_ratio: 0.01, column: {area_m2: 56.25, size_mm: 400}}}");
        try (Hosted hosted = new Hosted(folder, site).start()) {
            new Api(hosted.url(), null, "hut")
                    .send(
                            "POST",
                            "permits",
                            JsonObject.of("kind", "load", "subject", "L3", "reason", "Studs fitted"),
                            hosted.signIn("coordinator", "hut", "admin"));
            JsonObject loads = row(
                    hosted.api("hut").list("permits").get(0).getJsonArray("checks").stream()
                            .map(JsonObject.class::cast)
                            .toList(),
                    "Predicted loads");
            assertThat(loads.getBoolean("passed")).isFalse();
            assertThat(loads.getString("detail")).startsWith("Governing: L2 puts");
            assertThat(loads.getJsonArray("findings").getJsonObject(0).encode())
                    .contains("punching", "EN 1992-1-1, 6.4");
        }
    }

    @Test
    void eachPartOfAFloorHasItsOwnPermitToStrike(@TempDir Path folder) {
        String site = """
      format: 1
      id: two
      timezone: UTC
      concretes: {c: {fcu_mpa: 40}}
      plans: {f: {outline_m: [[0, 0], [12, 0], [12, 6], [0, 6]], columns: [{grid: {x_m: [0, 6, 12], y_m: [0, 6]}}]}}
      floors:
        - {id: G, ground: true}
        - {id: L1, plan: f, concrete: c, thickness_mm: 250, clear_height_m: 2.7, service_kpa: 11}
      pours:
        - {id: west, floor: L1, backprop_levels: 0, area_m: [[0, 0], [6, 0], [6, 6], [0, 6]]}
        - {id: east, floor: L1, backprop_levels: 0, area_m: [[6, 0], [12, 0], [12, 6], [6, 6]]}
      events:
        - {at: 2026-05-01T08:00, type: pour_start, pour: west}
        - {at: 2026-05-01T10:00, type: pour_end, pour: west}
        - {at: 2026-05-07T08:00, type: pour_start, pour: east}
        - {at: 2026-05-07T10:00, type: pour_end, pour: east}
        - {at: 2026-05-08T10:00, type: strength, floor: L1, cube_mpa: 31}
      """;
        try (Hosted hosted = new Hosted(folder, site)
                .at(Instant.parse("2026-05-08T11:00:00Z"))
                .start()) {
            Api api = hosted.api("two");
            assertThat(readiness(api, "strike", "west")).allMatch(row -> row.getBoolean("passed"));
            assertThat(row(readiness(api, "strike", "west"), "Strength is known")
                            .getString("detail"))
                    .contains("west has 77% of its mix's strength", "the specification may ask for more");
            assertThat(row(readiness(api, "load", "west"), "Order").getMap())
                    .containsEntry("passed", false)
                    .containsEntry("detail", "Pour west has already ended.");
            assertThat(row(readiness(api, "strike", "east"), "Strength is known")
                            .getString("detail"))
                    .contains("east is not known", "needs 14.6 MPa", "expected by 8 May");
            assertThat(row(readiness(api, "strike", "L1"), "Predicted loads").getString("detail"))
                    .contains("L1 bay-2-1 would carry 6.00")
                    .doesNotContain("bay-1-1 would");
            assertThat(row(readiness(api, "strike", "east"), "Predicted loads").getBoolean("passed"))
                    .isFalse();
            new Api(hosted.url(), null, "two")
                    .send(
                            "POST",
                            "permits",
                            JsonObject.of("kind", "strike", "subject", "west", "reason", ""),
                            hosted.signIn("coordinator", "two", "admin"));
            assertThat(api.list("permits").get(0).getString("outcome")).isEqualTo("partly_checked");
            assertThat(api.post("events", "type", "struck", "floor", "L1", "pour", "west")
                            .getBoolean("no_permit"))
                    .isFalse();
            assertThat(api.post("events", "type", "struck", "floor", "L1", "pour", "east")
                            .getBoolean("no_permit"))
                    .isTrue();
        }
    }
}
