package io.chairtime;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.chairtime.model.appointment.Balance;
import io.chairtime.model.appointment.BookingDetails;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Pricing;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Tax;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.model.time.MinuteBitmap;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
        .definedBy("io.chairtime.model..")
        .layer("store")
        .definedBy("io.chairtime.store..")
        .layer("engine")
        .definedBy("io.chairtime.engine..")
        .layer("cluster")
        .definedBy("io.chairtime.cluster")
        .layer("metrics")
        .definedBy("io.chairtime.metrics")
        .layer("services")
        .definedBy(
            "io.chairtime.identity",
            "io.chairtime.catalog",
            "io.chairtime.customers",
            "io.chairtime.booking",
            "io.chairtime.accounts",
            "io.chairtime.partners",
            "io.chairtime.messages..",
            "io.chairtime.events",
            "io.chairtime.webhooks",
            "io.chairtime.calendars",
            "io.chairtime.payments",
            "io.chairtime.transfer",
            "io.chairtime.site..",
            "io.chairtime.outbound")
        .layer("http")
        .definedBy("io.chairtime.http")
        .layer("apis")
        .definedBy("io.chairtime.api..", "io.chairtime.compat..", "io.chairtime.pages")
        .layer("node")
        .definedBy("io.chairtime.node..")
        .layer("cli")
        .definedBy("io.chairtime.cli..")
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
        .whereLayer("node")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
    slices().matching("io.chairtime.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void noPackageHasOverThirtyFiles() throws IOException {
    for (String root : List.of("src/main/java", "src/test/java", "loadtest/src")) {
      try (Stream<Path> paths = Files.walk(Path.of(root))) {
        Map<Path, Long> sizes =
            paths
                .filter(Files::isRegularFile)
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        assertThat(sizes)
            .allSatisfy(
                (folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(30));
      }
    }
  }

  @Test
  void noApiUsesAnother() {
    slices().matching("io.chairtime.compat.(*)").should().notDependOnEachOther().check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("io.chairtime.compat..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.chairtime.api..")
        .check(PRODUCT);
  }

  @Test
  void noCompatibleApiWorksOutHoursMoneyOrStatus() {
    noClasses()
        .that()
        .resideInAPackage("io.chairtime.compat..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            MinuteBitmap.class,
            WorkingTime.class,
            RoundingMode.class,
            Tax.class,
            Balance.class,
            BookingDetails.Charge.class,
            BookingDetails.Refund.class)
        .orShould()
        .accessTargetWhere(use(Schedule.class, "shiftsOn"))
        .orShould()
        .accessTargetWhere(use(TimeOfDayRange.class, "<init>|start|end|on|forEachIn"))
        .orShould()
        .accessTargetWhere(
            use(BigDecimal.class, "add|subtract|multiply|divide|setScale|movePoint.*"))
        .orShould()
        .accessTargetWhere(use(Pricing.class, "<init>|quote"))
        .orShould()
        .accessTargetWhere(
            use(BookingDetails.class, "hasHadMoney|holdsMoney|processing|arrivedAt|answerBy|payBy"))
        .check(PRODUCT);
    // A booking keeps its paidAt after a refund. MatchEngine shows the time, and decides nothing.
    noClasses()
        .that()
        .resideInAPackage("io.chairtime.compat..")
        .and()
        .doNotHaveFullyQualifiedName("io.chairtime.compat.matchengine.BookingJson")
        .should()
        .accessTargetWhere(use(BookingDetails.class, "paidAt"))
        .check(PRODUCT);
  }

  @Test
  void theModelHasNoIoAndNoLibraries() {
    classes()
        .that()
        .resideInAPackage("io.chairtime.model..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.chairtime.model..",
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
  void onlyTheStoreAndRowsClassesSpeakSql() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.chairtime.store..")
        .and()
        .haveNameNotMatching(".*(Rows|SharedRateCounts)(\\$.*)?")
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
        .resideOutsideOfPackage("io.chairtime.cli..")
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(LocalDate.class, "now", ZoneId.class)
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(PRODUCT);
  }

  private static DescribedPredicate<JavaAccess<?>> use(Class<?> owner, String members) {
    return DescribedPredicate.describe(
        owner.getSimpleName() + "." + members,
        access ->
            access.getTargetOwner().isEquivalentTo(owner) && access.getName().matches(members));
  }
}
