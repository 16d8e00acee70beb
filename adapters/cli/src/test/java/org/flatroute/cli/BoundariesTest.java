package org.flatroute.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.collections.api.factory.Lists;
import org.eclipse.collections.api.list.MutableList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds what the modules may know of each other, and what a library may not do. */
class BoundariesTest {
  private static final String[] API = {"org.flatroute", "org.flatroute.engine"};
  private static final String INTERNAL = "org.flatroute.internal.";
  private static final String PRIMITIVES = "org.flatroute.engine.internal.primitives";
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.matches(Pattern.compile(".*(Test\\b|/testing/|/bench/).*")))
          .importPackages("org.flatroute");

  private static ClassesShould noLibraryClassShould() {
    return noClasses().that().resideOutsideOfPackage("org.flatroute.cli..").should();
  }

  @Test
  void theEngineKnowsNoFilesAndNoAdapters() {
    noClasses()
        .that()
        .resideInAPackage("org.flatroute.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.flatroute", "org.flatroute.internal..", "java.nio.file..")
        .check(CODE);
  }

  @Test
  void adaptersUseOnlyTheEnginesApiAndPrimitives() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.flatroute.engine..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.flatroute.engine.internal..")
                .and(not(resideInAPackage(PRIMITIVES))))
        .check(CODE);
  }

  @Test
  void neitherTheCheckersNorTheCommandLineUseTheSolversPrimitives() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.flatroute.engine.internal.verify..", INTERNAL + "check..", "org.flatroute.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(PRIMITIVES)
        .check(CODE);
  }

  @Test
  void onlySignOffCallsTheCheck() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "route..")
        .and()
        .resideOutsideOfPackage(INTERNAL + "route.prove")
        .and()
        .doNotHaveSimpleName("SignOff")
        .should()
        .callCodeUnitWhere(target(owner(resideInAPackage(INTERNAL + "check.."))))
        .check(CODE);
  }

  @Test
  void theCommandLineUsesOnlyTheLibrarysApi() {
    noClasses()
        .that()
        .resideInAPackage("org.flatroute.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(INTERNAL + ".")
        .check(CODE);
  }

  /**
   * Data flows format, design, flatten, model, route, check, format, and only the layouts know
   * every stage.
   */
  @ParameterizedTest
  @CsvSource({
    "threads, ''",
    "io, ''",
    "geometry, io",
    "design, io geometry",
    "model, io geometry design",
    "format, io geometry design model",
    "flatten, io geometry design model",
    "check, io geometry design model",
    "route, io geometry design model check",
    "change, io geometry design model flatten check route",
    "view, io geometry model"
  })
  void eachPartOfTheLayoutModuleUsesOnlyThoseBelowIt(String part, String allowed) {
    String[] open =
        Stream.of((part + " threads " + allowed).split(" "))
            .map(name -> INTERNAL + name + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + part + "..")
        .should()
        .dependOnClassesThat(resideInAPackage(INTERNAL + ".").and(not(resideInAnyPackage(open))))
        .check(CODE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {INTERNAL, "org.flatroute.engine.internal.", "org.flatroute.cli.internal."})
  void internalPackagesFormNoCycle(String root) {
    slices().matching(root + "(**)").should().beFreeOfCycles().check(CODE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"engine", "adapters/layout", "adapters/cli"})
  void noTwoClassesOfAModuleShareAName(String module) throws IOException {
    try (Stream<Path> files =
        Files.walk(Shell.project().resolve(module).resolve("src/main/java"))) {
      MutableList<String> names =
          Lists.mutable.fromStream(files.map(file -> file.getFileName().toString()));
      assertEquals(
          "",
          names
              .select(name -> name.matches("[A-Z].*\\.java"))
              .toBag()
              .selectDuplicates()
              .makeString());
    }
  }

  @Test
  void theLibraryNeverPrintsExitsOrChoosesALogger() {
    noLibraryClassShould()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.flatroute.cli..", "ch.qos.logback..", "picocli..", "java.util.logging..")
        .check(CODE);
    noLibraryClassShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .check(CODE);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    for (JavaClass type : CODE) {
      if (List.of(API).contains(type.getPackageName())
          && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        for (JavaMember member : type.getMembers()) {
          boolean leaks =
              member.getModifiers().contains(JavaModifier.PUBLIC)
                  && member.getAllInvolvedRawTypes().stream()
                      .anyMatch(used -> used.getName().contains(".internal."));
          assertFalse(leaks, member.getFullName());
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"engine,org.flatroute.engine", "adapters/layout,org.flatroute"})
  void eachModuleExportsOnlyItsApi(String module, String api) throws IOException {
    String descriptor =
        Files.readString(Shell.project().resolve(module).resolve("src/main/java/module-info.java"));
    List<String> exported =
        Pattern.compile("exports ([^;]+);")
            .matcher(descriptor)
            .results()
            .map(line -> line.group(1).replaceAll("\\s+", " "))
            .filter(line -> !line.equals(PRIMITIVES + " to org.flatroute"))
            .toList();
    assertEquals(List.of(api), exported);
  }
}
