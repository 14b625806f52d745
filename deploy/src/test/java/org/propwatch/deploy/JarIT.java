package org.propwatch.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hut;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.deploy.harness.Running;

/** The jar has its own copy of every library, so what rests on one is tried through it too. */
class JarIT {
    @TempDir
    Path folder;

    @Test
    void itReadsAQuotedFileEditsASiteAndWritesAWorkbookThatItCanReadBack() {
        try (Running server = new Running(folder).site(Hut.yaml("hut")).start()) {
            Api api = server.api("hut");
            api.ok("POST", "imports", "\"time\",\"node/a\"\n\"2026-03-01 10:00\",\"5.5\"\n");
            assertThat(api.post("floors", "id", "L4").getInteger("version")).isEqualTo(2);
            Path workbook = Api.send(
                            api.request("GET", "readings.xlsx", null),
                            HttpResponse.BodyHandlers.ofFile(folder.resolve("readings.xlsx")))
                    .body();
            api.ok("POST", "/api/v1/sites", Hut.yaml("copy"));
            Api copy = new Api(api.url(), api.token(), "copy");
            copy.ok("POST", "imports", workbook);
            assertThat(copy.readings()).isEqualTo(api.readings()).containsExactly("2026-03-01T10:00:00Z,node/a,5.5");
        }
    }

    @Test
    void itListsItsLibrariesAndTheirLicences() throws IOException {
        try (ZipFile jar = new ZipFile(Needs.file("deploy/target/propwatch.jar").toFile())) {
            assertThat(new String(
                            jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt"))
                                    .readAllBytes(),
                            UTF_8))
                    .containsPattern("Apache.*io.vertx:vertx-core")
                    .containsPattern("MIT.*uplot")
                    .doesNotContain("Unknown license", "junit");
        }
    }
}
