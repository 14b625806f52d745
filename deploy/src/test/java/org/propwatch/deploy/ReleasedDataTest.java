package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Needs;

/** Data that a released version wrote must open whole in every later one. Never change these files: add a folder. */
class ReleasedDataTest {
    private static final Path RELEASED = Needs.file("deploy/src/test/resources/released");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "3"})
    void theSiteFileStillGivesItsPrediction(String format) {
        Path released = RELEASED.resolve(format);
        // 6.0 self weight + 70% of 6.0 applied - 1.0 preload.
        assertThat(Api.slab(
                                new JsonObject(
                                        Cli.ok("predict", released.resolve("site.yaml"), "--pour", "L3", "--json")),
                                "L2",
                                "all")
                        .getDouble("load_kpa"))
                .isCloseTo(9.2, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "3"})
    void theDataFolderOpensWhole(String format) throws IOException {
        Path released = RELEASED.resolve(format);
        try (Hosted hosted = new Hosted(folder).at(Instant.parse("2026-12-25T00:00:00Z"));
                ZipFile zip = new ZipFile(released.resolve("data.zip").toFile())) {
            Files.createDirectories(hosted.data);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Files.copy(zip.getInputStream(entry), hosted.data.resolve(entry.getName()));
            }
            JsonObject then = new JsonObject(Files.readString(released.resolve("answers.json")));
            Api api = new Api(hosted.start().url(), then.getString("token"), "hut");
            assertThat(hosted.server.dashboard().tokens().all())
                    .isNotEmpty()
                    .allMatch(token -> token.createdBy() != null);

            assertThat(api.readings())
                    .containsExactlyElementsOf(Files.readAllLines(released.resolve("readings.csv")).stream()
                            .skip(1)
                            .toList());
            assertThat(api.ok("GET", "file", null)).isEqualTo(Files.readString(released.resolve("site.yaml")));
            then.getJsonObject("lists").forEach(list -> {
                List<JsonObject> now = api.list(list.getKey());
                assertThat(Api.objects((JsonArray) list.getValue()))
                        .as(list.getKey())
                        .isNotEmpty()
                        .allSatisfy(old -> assertThat(now)
                                .anySatisfy(same -> assertThat(same.getMap()).containsAllEntriesOf(old.getMap())));
            });
            // 6.0 self weight + 6.0 applied - 4 × 14 kN / 20 m².
            assertThat(Api.slab(api.get("state?at=2026-12-01T10:10:00Z"), "L2", "all")
                            .getDouble("load_kpa"))
                    .isCloseTo(9.2, within(0.005));
            assertThat(api.get("channels").getLong("rejected_count")).isOne();
            assertThat(api.get("/api/v1/notify").getJsonArray("recipients")).hasSize(1);
            assertThat(api.get("trend?kind=prop&floor=L2&id=A").getJsonArray("points"))
                    .isNotEmpty();
            new Api(hosted.url(), null, "hut")
                    .post("/api/v1/session", "login", "engineer", "password", "only for this fixture");
            if (!format.equals("1")) {
                JsonObject notify = api.get("/api/v1/notify");
                assertThat(notify.getJsonArray("phones")).hasSize(1);
                assertThat(notify.getJsonObject("sending").getJsonObject("smtp").getBoolean("has_password"))
                        .isTrue();
                assertThat(new Api(hosted.url(), null, "hut")
                                .post("/api/v1/session", "login", "manager", "password", "only for this fixture")
                                .getString("units"))
                        .isEqualTo("us");
            }
        }
    }
}
