package org.propwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.propwatch.deploy.harness.Cli;
import org.propwatch.deploy.harness.Needs;
import org.propwatch.ingest.Internal;

/** A program that was written against a release keeps working. */
class PromisesTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.propwatch");
    private static final List<String> PROMISED =
            Needs.unchecked(() -> Files.readAllLines(Needs.file("deploy/src/test/resources/promises/a4506a8.txt")));

    @Test
    void noClassMemberCommandFlagRouteOrFieldIsLost() throws IOException {
        Set<String> offered = Stream.of(
                        Promises.ofClasses(MAIN),
                        Promises.ofCommands(List.of(), words -> Cli.ok(words.toArray())),
                        Promises.ofRoutes(
                                Files.readString(Needs.file("dashboard/src/main/resources/web/openapi.yaml"))))
                .flatMap(lines -> lines)
                .collect(Collectors.toSet());
        assertThat(PROMISED)
                .contains(
                        "propwatch analyse --at",
                        "propwatch token create --role",
                        "JSON SlabState.load_kpa",
                        "analysis.engine.Engine is a class");
        assertThat(PROMISED.stream().filter(line -> !offered.contains(line))).isEmpty();
    }

    /** The site and its state are what the library takes and gives, so their packages may grow. */
    @Test
    void noOtherClassBecomesPublicWithoutBeingMarkedInternal() {
        assertThat(MAIN.stream()
                        .filter(type -> type.isTopLevelClass()
                                && Promises.isPublic(type)
                                && !type.getPackageName().matches(".*analysis\\.(site|state)"))
                        .filter(type -> !type.isAnnotatedWith(Internal.class)
                                && !type.getPackage().isAnnotatedWith(Internal.class))
                        .map(JavaClass::getName)
                        .filter(name -> PROMISED.stream()
                                .noneMatch(line -> line.startsWith(name.replace("org.propwatch.", "") + " "))))
                .isEmpty();
    }
}
