package org.propwatch.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.ingest.store.Database;

/** What an edit or an import makes the server work out again. A trigger notes each time that it sets out to. */
class RecomputingTest {
    private static final Instant FIRST = Instant.parse("2026-01-03T00:00:00Z");

    @Test
    void anImportRecomputesOnceARenameNeverAndATestResultFromItsOwnTime(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut"))
                .at(FIRST.plus(Duration.ofDays(2)))
                .start()) {
            Api api = hosted.api("hut");
            Database database = hosted.server.sites().stores().database();
            database.change(sql -> {
                sql.update("CREATE TABLE started (from_ms INTEGER)");
                sql.update(
                        "CREATE TRIGGER note BEFORE INSERT ON recomputing BEGIN INSERT INTO started VALUES (new.from_ms); END");
            });
            Supplier<List<Long>> started = () -> {
                Needs.soon(() ->
                        assertThat(api.get("health").getValue("recomputed")).isNull());
                return database.write(sql -> sql.list("DELETE FROM started RETURNING from_ms", row -> row.getLong(1)));
            };

            api.ok(
                    "POST",
                    "imports",
                    IntStream.range(0, 20_000)
                            .mapToObj(row -> FIRST.plusMillis(100L * row) + ",5,5,5,5\n")
                            .collect(joining("", "time,node/a,node/b,node/c,node/d\n", "")));
            api.get("state");
            assertThat(started.get()).containsExactly(FIRST.toEpochMilli());
            String charted = api.ok("GET", "results.csv", null);
            assertThat(charted.lines()).hasSizeGreaterThan(100);

            String renamed = Hut.yaml("hut").replace("name: Hut", "name: Cabin");
            api.ok("PUT", "file", renamed);
            api.post("units", "units", "us");
            assertThat(api.get("state").getString("name")).isEqualTo("Cabin");
            assertThat(started.get()).isEmpty();
            assertThat(api.ok("GET", "results.csv", null)).isEqualTo(charted);

            Instant tested = FIRST.plusSeconds(1200);
            api.ok(
                    "PUT",
                    "file?reason=test",
                    renamed + "  - {at: " + tested + ", type: strength, floor: L2, cube_mpa: 6}\n");
            assertThat(started.get()).containsOnly(tested.toEpochMilli() - 1);
            assertThat(api.list("alarms"))
                    .filteredOn(alarm -> alarm.getString("kind").equals("slab_overload"))
                    .singleElement()
                    .satisfies(alarm -> assertThat(Instant.parse(alarm.getString("raised_at")))
                            .isAfterOrEqualTo(tested));
        }
    }
}
