package dev.volute;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the layering that docs/architecture.md describes. */
class ArchitectureTest {
  /** A package imports only from rows above its own. */
  private static final List<List<String>> ROWS =
      List.of(
          List.of("gas"),
          List.of("estimation"),
          List.of("compressor"),
          List.of("monitor"),
          List.of("decision"),
          List.of("fleet"),
          List.of("parquet"),
          List.of("input", "output"),
          List.of("simulation"),
          List.of("job"),
          List.of("report"),
          List.of("cli"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.volute");

  @Test
  void everyClassIsInARow() {
    classes()
        .that()
        .doNotBelongToAnyOf(Internal.class, Si.class)
        .and()
        .doNotHaveFullyQualifiedName("dev.volute.package-info")
        .should()
        .resideInAnyPackage(fromRow(0, ""))
        .check(PRODUCT);
  }

  @Test
  void aPackageImportsOnlyFromRowsAbove() {
    for (int row = 0; row < ROWS.size() - 1; row++) {
      for (String name : ROWS.get(row)) {
        noClasses()
            .that()
            .resideInAPackage(tree(name))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(fromRow(row, name))
            .check(PRODUCT);
      }
    }
  }

  @Test
  void onlyTheJobKnowsFlink() {
    noClasses()
        .that()
        .resideOutsideOfPackage(tree("job"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void estimationKnowsNoPhysics() {
    noClasses()
        .that()
        .resideInAPackage(tree("estimation"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(tree("gas"))
        .check(PRODUCT);
  }

  @Test
  void theSimulatorSharesNoModelWithTheEstimator() {
    noClasses()
        .that()
        .resideInAPackage(tree("simulation"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(tree("estimation"))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching("dev\\.volute\\.compressor\\.(?!FlowMeter|Orifice|VendorMap).*")
        .check(PRODUCT);
  }

  @Test
  void onlyTheMainClassEndsTheProcess() {
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("dev.volute.cli.Volute")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void whatIsPublicInsideTheMonitorIsInternal() {
    classes()
        .that()
        .resideInAPackage("dev.volute.monitor.*..")
        .and()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .should()
        .beAnnotatedWith(Internal.class)
        .allowEmptyShould(true)
        .check(PRODUCT);
  }

  @Test
  void whatIsPublicInARoomIsInternal() {
    classes()
        .that()
        .resideInAnyPackage(
            "dev.volute.input.*..", "dev.volute.job.backfill", "dev.volute.job.live.*")
        .and()
        .arePublic()
        .and()
        .areTopLevelClasses()
        .should()
        .beAnnotatedWith(Internal.class)
        .check(PRODUCT);
  }

  @Test
  void everyPackageSaysWhatItHolds() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
        .allSatisfy(
            name ->
                assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                    .exists());
  }

  private static String[] fromRow(int first, String except) {
    return ROWS.stream()
        .skip(first)
        .flatMap(List::stream)
        .filter(name -> !name.equals(except))
        .map(ArchitectureTest::tree)
        .toArray(String[]::new);
  }

  private static String tree(String name) {
    return "dev.volute." + name + "..";
  }
}
