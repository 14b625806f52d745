package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Device;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;

/** Who may use what. A route with no row here fails the test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
    /**
     * The callers let through: n nobody signed in; d, v, e, a the site's device, viewer, engineer and admin; o an admin of
     * another site; x a device of another site; and s an admin of every site.
     */
    private static final String TABLE = """
      GET /healthz ndveaoxs
      GET /readyz ndveaoxs
      GET /metrics s
      GET session ndveaoxs
      POST session ndveaoxs
      DELETE session ndveaoxs
      POST session/password veaos
      POST setup ndveaoxs
      PUT session/units veaos
      GET phones veaos
      POST phones veaos
      DELETE phones/{id} veaos
      POST phones/{id}/test veaos
      GET /a/{link} ndveaoxs
      GET /a/{link}/alarms ndveaoxs
      POST /a/{link} ndveaoxs
      PUT notify/sending s
      POST notify/sending/test s
      POST sites/{site}/units as
      POST sites/{site}/alarms/acknowledge eas
      GET accounts s
      POST accounts s
      PUT accounts/{id} s
      DELETE accounts/{id} s
      GET tokens aos
      POST tokens as
      DELETE tokens/{id} aos
      GET record s
      GET notify s
      PUT notify s
      POST notify/test s
      POST preview aos
      GET sites veaos
      POST sites aos
      GET sites/{site} veas
      GET sites/{site}/state veas
      GET sites/{site}/stream veas
      GET sites/{site}/trend veas
      GET sites/{site}/working veas
      GET sites/{site}/health veas
      GET sites/{site}/alarms veas
      POST sites/{site}/alarms/{id}/acknowledge eas
      POST sites/{site}/alarms/{id}/shelve eas
      POST sites/{site}/alarms/{id}/unshelve eas
      GET sites/{site}/record veas
      GET sites/{site}/record.csv veas
      GET sites/{site}/events veas
      POST sites/{site}/events eas
      POST sites/{site}/events/{id}/withdraw eas
      GET sites/{site}/permits veas
      POST sites/{site}/permits eas
      GET sites/{site}/readiness veas
      GET sites/{site}/file veas
      PUT sites/{site}/file as
      GET sites/{site}/versions veas
      POST sites/{site}/instruments as
      POST sites/{site}/floors as
      GET sites/{site}/channels veas
      POST sites/{site}/messages deas
      POST sites/{site}/readings eas
      POST sites/{site}/messages/preview eas
      POST sites/{site}/messages/read-again eas
      PUT sites/{site}/mappings/{id} as
      DELETE sites/{site}/mappings/{id} as
      POST sites/{site}/imports eas
      GET sites/{site}/imports/{job} eas
      GET sites/{site}/readings.csv veas
      GET sites/{site}/readings.xlsx veas
      GET sites/{site}/results.csv veas
      GET sites/{site}/results.xlsx veas
      GET sites/{site}/report.pdf veas
      GET sites/{site}/prediction veas
      GET sites/{site}/sequence veas
      GET sites/{site}/checks veas
      GET sites/{site}/check veas
      POST drawings/layers aos
      POST drawings/plan aos
      POST drawings/page aos
      POST plans/read aos
      POST plans/write aos
      GET sites/{site}/underlays/{id} veas
      PUT sites/{site}/underlays/{id} as
      PUT sites/{site}/archived as
      DELETE sites/{site}/archived as
      GET sites/{site}/designs eas
      POST sites/{site}/design as
      GET sites/{site}/gauges veas
      GET sites/{site}/design.pdf veas
      GET sites/{site}/props.dxf veas
      GET sites/{site}/research veas
      GET sites/{site}/thermal-fit veas
      """;

    private Hosted hosted;
    private final Map<Character, String[]> callers = new LinkedHashMap<>();

    @BeforeAll
    void start(@TempDir Path folder) {
        hosted = new Hosted(folder, Hut.yaml("hut"), Hut.yaml("other")).start();
        callers.put('n', new String[0]);
        callers.put('d', new String[] {"Authorization", "Bearer " + hosted.token("device", "hut")});
        callers.put('x', new String[] {"Authorization", "Bearer " + hosted.token("device", "other")});
        callers.put('v', hosted.signIn("user-v", "hut", "viewer"));
        callers.put('e', hosted.signIn("user-e", "hut", "engineer"));
        callers.put('a', hosted.signIn("user-a", "hut", "admin"));
        callers.put('o', hosted.signIn("user-o", "other", "admin"));
        callers.put('s', hosted.signIn("user-s", "*", "admin"));
    }

    @AfterAll
    void stop() {
        hosted.close();
    }

    private Api stranger() {
        return new Api(hosted.url(), null, "hut");
    }

    static List<String> rows() {
        return TABLE.lines().toList();
    }

    @Test
    void everyRouteHasARow() {
        assertThat(rows())
                .extracting(row -> row.substring(0, row.lastIndexOf(' ')))
                .containsExactlyInAnyOrderElementsOf(hosted.server.dashboard().routes().stream()
                        .map(route -> route.method() + " " + route.path())
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("rows")
    void onlyTheseAreLetThrough(String row) throws IOException {
        String[] parts = row.split(" ", 3);
        String path = (parts[1].startsWith("/") ? "" : "/api/v1/")
                + parts[1].replace("{site}", "hut").replaceAll("\\{\\w+}", "999");
        for (Map.Entry<Character, String[]> caller : callers.entrySet()) {
            // Signing out is open to all, and would end the logins that the other rows need.
            String[] headers = row.startsWith("DELETE session") && caller.getValue().length == 4
                    ? new String[0]
                    : caller.getValue();
            HttpResponse<InputStream> answer = Api.send(
                    stranger()
                            .request(
                                    parts[0],
                                    path,
                                    parts[0].equals("GET")
                                            ? null
                                            : row.startsWith("POST tokens") ? "{\"site\": \"hut\"}" : "{}",
                                    headers),
                    HttpResponse.BodyHandlers.ofInputStream());
            try (InputStream body = answer.body()) {
                String error = answer.statusCode() < 400 ? "" : new String(body.readAllBytes(), UTF_8);
                int expected = parts[2].indexOf(caller.getKey()) >= 0 ? 0 : caller.getKey() == 'n' ? 401 : 403;
                boolean wrongSecret = error.contains("password is wrong")
                        || error.contains("set-up link")
                        || answer.statusCode() == 429;
                assertThat(
                                wrongSecret || (answer.statusCode() != 401 && answer.statusCode() != 403)
                                        ? 0
                                        : answer.statusCode())
                        .as("%s: %s", caller.getKey(), error)
                        .isEqualTo(expected);
                assertThat(answer.statusCode()).as(error).isLessThan(500);
            }
        }
    }

    @Test
    void aChangeByCookieNeedsTheCsrfHeaderAndTheSameOrigin() {
        String[] engineer = callers.get('e');
        String event = "{\"type\": \"strength\", \"floor\": \"L1\", \"cube_mpa\": 45}";
        assertThat(stranger()
                        .send("POST", "events", event, engineer[0], engineer[1])
                        .statusCode())
                .isEqualTo(403);
        assertThat(stranger()
                        .send(
                                "POST",
                                "events",
                                event,
                                engineer[0],
                                engineer[1],
                                engineer[2],
                                engineer[3],
                                "Origin",
                                "https://example.com")
                        .statusCode())
                .isEqualTo(403);
        assertThat(stranger().send("POST", "events", event, engineer).statusCode())
                .isEqualTo(201);
        assertThat(stranger()
                        .send("GET", "/", null)
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src")
                .doesNotContain("unsafe-eval");
    }

    @Test
    void aListOfSitesHoldsOnlyTheCallersOwn() {
        assertThat(stranger()
                        .send("GET", "/api/v1/sites", null, callers.get('o'))
                        .body())
                .contains("\"other\"")
                .doesNotContain("\"hut\"");
    }

    @Test
    void guessingIsThrottled(@TempDir Path folder) {
        try (Hosted own = new Hosted(folder).at(Instant.now()).start()) {
            own.api("")
                    .post(
                            "/api/v1/accounts",
                            "login",
                            "admin",
                            "name",
                            "Admin",
                            "password",
                            Hosted.PASSWORD,
                            "roles",
                            JsonObject.of("*", "admin"));
            Function<String, Integer> attempt = password -> new Api(own.url(), null, "")
                    .send("POST", "/api/v1/session", JsonObject.of("login", "admin", "password", password))
                    .statusCode();
            assertThat(Stream.generate(() -> attempt.apply("wrong")).limit(8).distinct())
                    .containsExactly(401, 429);
            assertThat(attempt.apply(Hosted.PASSWORD)).isEqualTo(429);
            own.at(Instant.now().plus(Duration.ofMinutes(16)));
            assertThat(attempt.apply(Hosted.PASSWORD)).isEqualTo(200);
        }
    }

    @Test
    void aRevokedTokenStopsWorkingAndNoSecretIsStored() throws IOException {
        Api admin = hosted.api("hut");
        String token = admin.post("/api/v1/tokens", "role", "device", "site", "hut", "name", "to revoke")
                .getString("token");
        try (Device device = new Device(hosted.mqttUrl(), token)) {
            admin.ok(
                    "DELETE",
                    "/api/v1/tokens/"
                            + admin.list("/api/v1/tokens").stream()
                                    .filter(each -> each.getString("name").equals("to revoke"))
                                    .findFirst()
                                    .orElseThrow()
                                    .getLong("id"),
                    null);
            Needs.soon(() -> assertThat(device.isConnected()).isFalse());
        }
        assertThat(new Api(hosted.url(), token, "hut")
                        .send("POST", "messages?device=a", "{\"v\": 1}")
                        .statusCode())
                .isEqualTo(401);
        // Reading a database file here would release this process's locks on it, so a copy is read.
        Path copy = hosted.data.resolveSibling("copy.db");
        hosted.server.sites().stores().database().copyTo(copy);
        assertThat(new String(Files.readAllBytes(copy), UTF_8))
                .contains("to revoke")
                .doesNotContain(token, Hosted.PASSWORD);
    }
}
