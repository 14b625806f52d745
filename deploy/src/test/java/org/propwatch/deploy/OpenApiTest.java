package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.propwatch.analysis.site.Names;
import org.propwatch.deploy.harness.Api;
import org.propwatch.deploy.harness.Hosted;
import org.yaml.snakeyaml.Yaml;

class OpenApiTest {
    @Test
    void theOpenApiFileDescribesExactlyTheRoutes(@TempDir Path folder) {
        try (Hosted hosted = new Hosted(folder).start()) {
            Map<String, Map<String, Map<String, Object>>> paths = paths(hosted);
            List<String> described = new ArrayList<>();
            paths.forEach((path, operations) -> operations.keySet().stream()
                    .filter(key -> key.matches("get|post|put|delete"))
                    .forEach(method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path + " "
                            + operations.get(method).get("x-role"))));
            assertThat(described)
                    .containsExactlyInAnyOrderElementsOf(hosted.server.dashboard().routes().stream()
                            .map(route -> route.method() + " " + route.fullPath() + " "
                                    + (route.role() == null ? "none" : Names.of(route.role())))
                            .toList());
        }
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Map<String, Map<String, Object>>> paths(Hosted hosted) {
        Object file = new Yaml().load(new Api(hosted.url(), null, "").ok("GET", "/openapi.yaml", null));
        return (Map<String, Map<String, Map<String, Object>>>) ((Map<String, Object>) file).get("paths");
    }
}
