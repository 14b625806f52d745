package org.propwatch.deploy;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.propwatch");

    @ParameterizedTest
    @CsvSource({
        "ingest, org.propwatch.analysis.. org.propwatch.dashboard.. org.propwatch.deploy..",
        "analysis, org.propwatch.dashboard.. org.propwatch.deploy.. io.vertx.core.http.. io.vertx.ext.. java.net.http..",
        "dashboard, org.propwatch.deploy.. org.propwatch.ingest.mqtt.. io.vertx.mqtt.. org.eclipse.paho.. org.propwatch.analysis.plate.. org.ejml.."
    })
    void aModuleKnowsNothingOf(String module, String packages) {
        noClasses()
                .that()
                .resideInAPackage("org.propwatch." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages.split(" ", -1))
                .check(MAIN);
    }

    @Test
    void engineeringCodeIsPlainJava() {
        noClasses()
                .that()
                .resideInAPackage("org.propwatch.analysis..")
                .and()
                .resideOutsideOfPackages("..live..", "..sitefile")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.vertx..",
                        "java.sql..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "org.propwatch.ingest.store..",
                        "org.propwatch.ingest.file..",
                        "org.propwatch.analysis.live..")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Clock.class)
                .check(MAIN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.propwatch.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theRunningLoopHoldsNoSql() {
        noClasses()
                .that()
                .resideInAPackage("..live.loop")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java.sql.*|.*store.(Sql|Database)")
                .check(MAIN);
    }
}
