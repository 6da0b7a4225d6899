package dev.spectralbridges.structure;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.spectralbridges.ProgressListener;
import dev.spectralbridges.bindings.OpenBlasLoader;
import dev.spectralbridges.data.Matrix;
import dev.spectralbridges.eigen.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The layers and packages of docs/architecture.md. It lives here, where every module is at hand.
 */
class StructureTest {
  private static final String ROOT = "dev.spectralbridges";
  private static final int MOST_FILES = 22;
  private static final Set<String> EXPORTED = Set.of(ROOT, ROOT + ".methods");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("test-classes"))
          .importPackages(ROOT);

  /** Exported enums and listeners are plain values, which the packages below them may use. */
  private static final DescribedPredicate<JavaClass> SHARED_VALUE =
      DescribedPredicate.describe(
          "an exported enum or listener",
          type ->
              EXPORTED.contains(type.getPackageName())
                  && (type.isEnum() || type.isEquivalentTo(ProgressListener.class)));

  @Test
  void modulesUseOnlyThoseBelowThem() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    layers = layers.layer("api").definedBy(ROOT, ROOT + ".engine..");
    List<String> below = List.of("serving", "data", "eigen", "kernels", "api");
    Map<String, List<String>> uses =
        Map.ofEntries(
            Map.entry("serving", List.of()),
            Map.entry("data", List.of()),
            Map.entry("bindings", List.of()),
            Map.entry("eigen", List.of("data", "bindings")),
            Map.entry("kernels", List.of("data", "eigen")),
            Map.entry("io", List.of("data")),
            Map.entry("describe", List.of("data")),
            Map.entry("methods", below),
            Map.entry("validation", below),
            Map.entry("spark", below),
            Map.entry("testkit", List.of("serving", "data", "api", "methods", "validation")),
            Map.entry("report", List.of("data", "eigen", "kernels", "api", "methods", "describe")),
            Map.entry(
                "cli",
                Stream.concat(
                        below.stream(),
                        Stream.of("methods", "validation", "io", "report", "describe"))
                    .toList()));
    for (String module : uses.keySet()) {
      layers = layers.layer(module).definedBy(ROOT + "." + module + "..");
    }
    for (Map.Entry<String, List<String>> module : uses.entrySet()) {
      var layer = layers.whereLayer(module.getKey());
      layers =
          module.getValue().isEmpty()
              ? layer.mayNotAccessAnyLayer()
              : layer.mayOnlyAccessLayers(module.getValue().toArray(String[]::new));
    }
    layers
        .whereLayer("api")
        .mayOnlyAccessLayers("serving", "data", "eigen", "kernels")
        .check(CLASSES);
  }

  /** The generated bindings and their loader need each other, and count as one package. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("dev.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(DescribedPredicate.alwaysTrue(), SHARED_VALUE)
        .ignoreDependency(resideInAnyPackage("..openblas"), resideInAnyPackage("..bindings"))
        .check(CLASSES);
  }

  /** The two exceptions remember the native library, of which a process has one. */
  @Test
  void noStaticFieldCanChange() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .and()
        .areNotDeclaredIn(OpenBlasLoader.class)
        .and()
        .areNotDeclaredIn(Solver.class)
        .should()
        .beFinal()
        .check(CLASSES);
  }

  /** Spark draws the sample, so it shares the strata; the rest of the default fit is hidden. */
  @Test
  void sparkHasOneWayIntoTheDefaultFit() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".spark")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "..automatic", "..ranking", "..candidates", "..sample", "..succession")
                .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("Strata"))))
        .check(CLASSES);
  }

  /** On a view, that method makes a copy of all rows. */
  @Test
  void theLibraryReadsMatricesWithoutTheirStorage() {
    noClasses().should().callMethod(Matrix.class, "storage").check(CLASSES);
  }

  @Test
  void internalPackagesAreSmall() {
    List<String> large = largePackages();
    assertEquals(List.of(), large.stream().filter(name -> !EXPORTED.contains(name)).toList());
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    Path modules = Path.of(System.getProperty("bridges.root"), "modules");
    try (Stream<Path> files = Files.walk(modules)) {
      assertEquals(
          List.of(),
          files
              .filter(
                  file -> file.toString().replace('\\', '/').matches(".*/main/java/.*/.*\\.java"))
              .map(Path::getParent)
              .distinct()
              .filter(folder -> !Files.exists(folder.resolve("package-info.java")))
              .toList());
    }
  }

  private static List<String> largePackages() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .collect(groupingBy(JavaClass::getPackageName, counting()))
        .entrySet()
        .stream()
        .filter(count -> count.getValue() > MOST_FILES)
        .map(Map.Entry::getKey)
        .toList();
  }
}
