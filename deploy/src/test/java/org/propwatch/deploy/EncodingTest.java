package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Hosted;
import org.propwatch.deploy.harness.Hut;

/** The way out of a wrong code page, on the command line and over HTTP. */
class EncodingTest {
    @TempDir
    Path folder;

    private Path cyrillic(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), text.getBytes("windows-1251"));
    }

    private Path readings() throws IOException {
        return cyrillic("a.csv", "Время;Стойка/a (кН)\r\n12.05.2026 08:00Z;41,27\r\n");
    }

    @Test
    void theCommandsNameTheFlagAndTakeIt() throws IOException {
        Cli refused = Cli.run("read", readings());
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("a.csv: line 1", "--encoding windows-1251");
        assertThat(Cli.ok("read", readings(), "--encoding", "cp1251"))
                .isEqualTo("time,channel,value,unit\n2026-05-12T08:00:00Z,Стойка/a,41.27,кН\n");
        Path site =
                cyrillic("site.yaml", "# encoding: cp1251\n" + Hut.yaml("hut").replace("node", "Стойка"));
        JsonObject result = new JsonObject(Cli.ok("analyse", site, readings(), "--encoding", "cp1251", "--json"));
        assertThat(Api.prop(result.getJsonArray("states").getJsonObject(0), "L2", "A")
                        .getDouble("force_kn"))
                .isEqualTo(41.27);
    }

    @Test
    void anImportNamesTheParameterAndTakesItAndASiteFileIsCheckedToo() throws IOException {
        try (Hosted hosted = new Hosted(folder, Hut.yaml("hut")).start()) {
            Api api = hosted.api("hut");
            assertThat(api.send("POST", "imports", readings()).body()).contains("with encoding=windows-1251");
            assertThat(api.readings()).isEmpty();
            api.ok("POST", "imports?encoding=windows-1251", readings());
            assertThat(api.readings()).containsExactly("2026-05-12T08:00:00Z,Стойка/a,41.27");

            String yaml = Hut.yaml("hut").replace("Hut", "Корпус");
            assertThat(api.send("PUT", "file", cyrillic("site.yaml", yaml)).body())
                    .contains("line 3", "# encoding:");
            api.ok("PUT", "file", cyrillic("site.yaml", "# encoding: windows-1251\n" + yaml));
            assertThat(api.ok("GET", "file", null)).contains("name: Корпус");
        }
    }
}
