package io.chairtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.chairtime");

  @Test
  void arrowsPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("model")
        .definedBy("io.chairtime.model")
        .layer("store")
        .definedBy("io.chairtime.store")
        .layer("engine")
        .definedBy("io.chairtime.engine")
        .layer("cluster")
        .definedBy("io.chairtime.cluster")
        .layer("metrics")
        .definedBy("io.chairtime.metrics")
        .layer("services")
        .definedBy(
            "io.chairtime.identity",
            "io.chairtime.catalog",
            "io.chairtime.booking",
            "io.chairtime.accounts",
            "io.chairtime.partners",
            "io.chairtime.messages",
            "io.chairtime.events",
            "io.chairtime.webhooks",
            "io.chairtime.calendars",
            "io.chairtime.payments",
            "io.chairtime.transfer",
            "io.chairtime.outbound")
        .layer("http")
        .definedBy("io.chairtime.http")
        .layer("apis")
        .definedBy("io.chairtime.api", "io.chairtime.compat..", "io.chairtime.pages")
        .layer("cli")
        .definedBy("io.chairtime.cli")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .whereLayer("store")
        .mayOnlyAccessLayers("model")
        .whereLayer("engine")
        .mayOnlyAccessLayers("model", "store")
        .whereLayer("cluster")
        .mayOnlyAccessLayers("model", "store", "engine")
        .whereLayer("metrics")
        .mayOnlyAccessLayers("model", "engine", "cluster")
        .whereLayer("services")
        .mayOnlyAccessLayers("model", "store", "engine")
        .whereLayer("http")
        .mayOnlyAccessLayers("model", "services")
        .whereLayer("apis")
        .mayOnlyAccessLayers("model", "services", "http")
        .check(PRODUCT);
    slices().matching("io.chairtime.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noApiUsesAnother() {
    slices().matching("io.chairtime.compat.(*)").should().notDependOnEachOther().check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.chairtime.compat..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.chairtime.api")
        .check(PRODUCT);
  }

  @Test
  void theModelHasNoIoAndNoLibraries() {
    classes()
        .that()
        .resideInAPackage("io.chairtime.model")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.chairtime.model",
            "java.lang..",
            "java.util..",
            "java.time..",
            "java.math",
            "java.net",
            "java.nio",
            "java.text",
            "org.jspecify..",
            "")
        .check(PRODUCT);
  }

  @Test
  void onlyTheStoreSpeaksSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.chairtime.store")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.vertx.sqlclient..", "io.vertx.pgclient..", "java.sql..", "net.openhft..")
        .check(PRODUCT);
  }

  @Test
  void timeComesFromTheInjectedClock() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.chairtime.cli")
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(LocalDate.class, "now", ZoneId.class)
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }
}
