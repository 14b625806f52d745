package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Receiver;

/** Answering from a message. */
class LinkTest {
    private static final Instant NOW = Instant.parse("2026-02-02T10:00:00Z");
    private final Receiver receiver = new Receiver();
    private Hosted hosted;
    private Api admin;
    private int second;

    @BeforeEach
    void start(@TempDir Path folder) {
        hosted = new Hosted(
                        folder,
                        Hut.yaml("hut").replace("service_kpa: 11", "service_kpa: 20")
                                + "limits: {stale_after_s: 1e7}\n")
                .at(NOW)
                .start();
        admin = hosted.api("hut");
        read(5);
        Needs.soon(() -> assertThat(admin.alarms()).allMatch(alarm -> alarm.endsWith("cleared")));
        admin.ok("PUT", "/api/v1/notify/sending", JsonObject.of("public_url", hosted.url() + "/"));
        tell(
                hook("Manager"),
                hook("Client").put("view_only", true).put("units", "us"),
                hook("Phones").put("shape", "ntfy"));
    }

    @AfterEach
    void stop() {
        hosted.close();
        receiver.close();
    }

    private JsonObject hook(String name) {
        return JsonObject.of("name", name, "webhook", receiver.url("/" + name));
    }

    private void tell(Object... recipients) {
        admin.ok("PUT", "/api/v1/notify", JsonObject.of("recipients", JsonArray.of(recipients)));
    }

    private void read(double kn) {
        second += 20;
        hosted.at(NOW.plusSeconds(second));
        admin.ok("POST", "messages?device=node", Hut.forces(NOW.plusSeconds(second), kn));
    }

    /** The path of the link in the message that told someone of this. Messages are gathered for a moment, so the clock must move. */
    private String link(String name, String words) {
        Needs.soon(() -> {
            hosted.at(NOW.plusSeconds(++second));
            assertThat(receiver.at("/" + name))
                    .anyMatch(request -> request.body().contains(words));
        });
        Receiver.Request sent = receiver.at("/" + name).stream()
                .filter(request -> request.body().contains(words))
                .findFirst()
                .orElseThrow();
        String url = name.equals("Phones")
                ? sent.headers().getFirst("Click")
                : new JsonObject(sent.body()).getString("acknowledge_url");
        assertThat(url).startsWith(hosted.url() + "/a/");
        return url.substring(hosted.url().length());
    }

    private HttpResponse<String> follow(String method, String path) {
        return new Api(hosted.url(), null, "").send(method, path, null);
    }

    private JsonObject overload() {
        return admin.list("alarms").stream()
                .filter(alarm -> alarm.getString("kind").equals("prop_overload"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void openingChangesNothingAndTheButtonRecordsWhoPressedIt() {
        read(80);
        String link = link("Manager", "80.0 kN");
        hosted.restart();
        assertThat(follow("GET", link).statusCode()).isEqualTo(200);
        assertThat(follow("GET", link + "/alarms").body()).contains("A under L2 carries 80.0 kN");
        follow("HEAD", link);
        assertThat(overload().getValue("acknowledged_at")).isNull();

        assertThat(follow("POST", link).statusCode()).isEqualTo(200);
        assertThat(overload().getString("acknowledged_by")).isEqualTo("Manager (by link)");
        assertThat(follow("POST", link("Phones", "80.0 kN")).statusCode()).isEqualTo(200);
        assertThat(admin.ok("GET", "record.csv", null))
                .contains("Manager (by link)")
                .doesNotContain("Phones (by link)");
        assertThat(receiver.at("/Phones").get(0).headers().getFirst("Actions")).contains("/a/");
    }

    @Test
    void aLinkSaysWhenAnAlarmThatItCannotAnswerIsWaiting() {
        admin.list("alarms")
                .forEach(old -> admin.post("alarms/" + old.getString("id") + "/acknowledge", "note", "Seen"));
        read(80);
        String link = link("Manager", "80.0 kN");
        assertThat(new JsonObject(follow("POST", link).body()).getInteger("others_waiting"))
                .isZero();
        hosted.at(NOW.plusSeconds(second += 20));
        admin.ok(
                "POST",
                "messages?device=node",
                Hut.forces(NOW.plusSeconds(second), 80).put("b", 90));
        String other = link("Manager", "90.0 kN");
        assertThat(new JsonObject(follow("POST", link).body()).getInteger("others_waiting"))
                .isPositive();
        follow("POST", other);
        Needs.soon(() -> assertThat(
                        new JsonObject(follow("GET", link + "/alarms").body()).getInteger("others_waiting"))
                .isZero());
    }

    @Test
    void anAmberThatFollowsARedDoesNotReadAsTheRedEasing() {
        read(80);
        link("Manager", "80.0 kN");
        hosted.at(NOW.plusSeconds(second += 20));
        admin.ok(
                "POST",
                "messages?device=node",
                Hut.forces(NOW.plusSeconds(second), 80).put("b", 5000));
        link("Manager", "out of range");
        JsonObject amber = receiver.at("/Manager").stream()
                .filter(request -> request.body().contains("out of range"))
                .map(request -> new JsonObject(request.body()))
                .findFirst()
                .orElseThrow();
        assertThat(amber.getString("title"))
                .contains("Still RED: Keep people clear")
                .doesNotContain("AMBER");
        assertThat(amber.getString("text")).startsWith("A red alarm still stands. Keep people clear");
    }

    @Test
    void theLinkSaysWhatToDoWithoutTheFigures() {
        read(60);
        String amber = link("Manager", "60.0 kN");
        Supplier<List<Object>> steps =
                () -> new JsonObject(follow("GET", amber + "/alarms").body())
                        .getJsonArray("what_to_do").stream().toList();
        assertThat(steps.get())
                .contains("L2 A: Check this prop before adding load.")
                .noneMatch(step -> step.toString().matches(".*(?: kN|Keep people).*"));
        read(80);
        Needs.soon(() -> assertThat(steps.get())
                .startsWith("Keep people out from under it.", "Call the temporary works coordinator."));
    }

    @Test
    void theRecordGivesAnAlarmInTheSitesTimeAndKeepsItsStoredText() {
        read(80);
        link("Manager", "80.0 kN");
        assertThat(admin.list("record?units=us")).anySatisfy(entry -> {
            assertThat(entry.getString("text")).contains("prop_overload, by the reading of 2026-02-02T10:", "80.0 kN");
            assertThat(entry.getString("message"))
                    .contains("red prop overload, by the reading of 2 Feb 2026 10:", "17.98 kip");
        });
        admin.post("alarms/" + overload().getString("id") + "/acknowledge", "note", "Hand gauge: 80.0 kN on its dial");
        assertThat(admin.list("record?units=us")).anySatisfy(entry -> {
            assertThat(entry.getString("text")).isEqualTo("red prop_overload L2 A: Hand gauge: 80.0 kN on its dial");
            assertThat(entry.getString("message")).isEqualTo("red prop overload L2 A.");
            assertThat(entry.getString("reason")).isEqualTo("Hand gauge: 80.0 kN on its dial");
        });
    }

    @Test
    void aLinkForAnAmberDoesNotAnswerTheRedThatItBecame() {
        read(60);
        String amber = link("Manager", "60.0 kN");
        read(80);
        String red = link("Manager", "80.0 kN");
        follow("POST", amber);
        assertThat(overload().getValue("acknowledged_at")).isNull();
        follow("POST", red);
        assertThat(overload().getValue("acknowledged_at")).isNotNull();
    }

    @Test
    void aViewOnlyLinkShowsTheAlarmInItsReadersUnits() {
        read(80);
        // 80 kN is 17.98 kip.
        String link = link("Client", "17.98 kip");
        assertThat(follow("GET", link + "/alarms").body()).contains("17.98 kip").doesNotContain(" kN");
        assertThat(follow("POST", link).statusCode()).isEqualTo(403);
        assertThat(overload().getValue("acknowledged_at")).isNull();
    }

    @Test
    void aLinkThatIsAlteredOldOrSomeoneRemovedsDoesNothing() {
        read(80);
        String link = link("Manager", "80.0 kN");
        String others = link("Phones", "80.0 kN");
        String spliced = others.substring(0, others.indexOf('-')) + link.substring(link.indexOf('-'));
        for (String altered : List.of(spliced, link.substring(0, link.length() - 1), "/a/1")) {
            assertThat(follow("POST", altered).statusCode()).as(altered).isEqualTo(404);
        }
        tell(hook("Manager"));
        assertThat(follow("POST", others).statusCode()).isEqualTo(410);
        hosted.at(NOW.plus(Duration.ofHours(25)));
        assertThat(follow("POST", link).body()).contains("expired");
        assertThat(follow("GET", link + "/alarms").body()).doesNotContain("kN");
        assertThat(overload().getValue("acknowledged_at")).isNull();
    }

    @Test
    void manyAlarmsAreAnsweredTogetherOrNotAtAll() {
        hosted.at(NOW.plusSeconds(60));
        admin.ok(
                "POST",
                "messages?device=node",
                Hut.forces(NOW.plusSeconds(60), 80).put("b", 80));
        Needs.soon(() -> assertThat(admin.alarms()).contains("prop_overload red L2 A", "prop_overload red L2 B"));
        List<String> ids = admin.list("alarms").stream()
                .filter(alarm -> alarm.getString("kind").equals("prop_overload"))
                .map(alarm -> alarm.getString("id"))
                .toList();

        assertThat(admin.send(
                                "POST",
                                "alarms/acknowledge",
                                JsonObject.of("alarms", JsonObject.of(ids.get(0), "red", ids.get(1), "amber")))
                        .statusCode())
                .isEqualTo(409);
        assertThat(admin.list("alarms")).allMatch(alarm -> alarm.getValue("acknowledged_at") == null);
        admin.ok(
                "POST",
                "alarms/acknowledge",
                JsonObject.of("alarms", JsonObject.of(ids.get(0), "red", ids.get(1), "red"), "note", "Seen"));
        assertThat(admin.list("alarms"))
                .filteredOn(alarm -> "Seen".equals(alarm.getString("note")))
                .hasSize(2);
    }
}
