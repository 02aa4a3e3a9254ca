package dev.conjugo.architecture;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static dev.conjugo.architecture.Product.CLASSES;
import static dev.conjugo.architecture.Product.in;

import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies run one way. */
class DependenciesTest {
    @Test
    void modulesAreLayered() {
        LayeredArchitecture modules = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : List.of("sparse", "simd", "core", "la4j", "mpi", "problems", "cli", "bench")) {
            modules = modules.layer(name).definedBy(in(name));
        }
        modules = modules.whereLayer("sparse").mayNotAccessAnyLayer();
        modules = modules.whereLayer("simd").mayOnlyAccessLayers("sparse");
        modules = modules.whereLayer("core").mayOnlyAccessLayers("sparse", "simd");
        modules = modules.whereLayer("la4j").mayOnlyAccessLayers("sparse", "core");
        modules = modules.whereLayer("mpi").mayOnlyAccessLayers("sparse", "simd", "core");
        modules = modules.whereLayer("problems").mayOnlyAccessLayers("sparse");
        modules = modules.whereLayer("problems").mayOnlyBeAccessedByLayers("cli", "bench");
        modules = modules.whereLayer("cli").mayNotBeAccessedByAnyLayer();
        modules.whereLayer("bench").mayNotBeAccessedByAnyLayer().check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void linearSolversKnowNothingOfMinimisers() {
        noClasses()
                .that()
                .resideInAPackage("dev.conjugo.internal.linear..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..minimize..")
                .check(CLASSES);
    }

    @Test
    void theEngineNeedsOnlyTheJdk() {
        classes()
                .that(in("sparse", "simd", "core"))
                .should()
                .onlyDependOnClassesThat(
                        resideInAnyPackage("dev.conjugo..", "java..", "jdk.incubator.vector", "org.jspecify.."))
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelsTouchTheVectorApi() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.conjugo.simd.internal.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CLASSES);
    }
}
