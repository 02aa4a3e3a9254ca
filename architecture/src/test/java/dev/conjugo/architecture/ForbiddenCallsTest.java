package dev.conjugo.architecture;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static dev.conjugo.architecture.Product.CLASSES;
import static dev.conjugo.architecture.Product.LIBRARIES;
import static dev.conjugo.architecture.Product.in;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.AccessTarget.CodeUnitAccessTarget;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the libraries and the test functions never call. Each rule must also catch its lines of a class that breaks them
 * all.
 */
class ForbiddenCallsTest {
    private static final String OFFENDER = """
            package dev.conjugo.simd;

            import jdk.incubator.vector.*;

            class Offender {
                void offend(DoubleVector v, VectorMask<Double> mask, double[] x, int[] index) {
                    DoubleVector.fromArray(v.species(), x, 0, index, 0);
                    v.add(v, mask);
                    v.fma(v, v).lanewise(VectorOperators.FMA, v, v);
                    System.out.println(Math.fma(1.0, 2, Math.exp(3)));
                    System.exit((int) v.reduceLanes(VectorOperators.ADD));
                    new Exception().printStackTrace();
                }
            }
            """;

    private static JavaClasses offender;

    @BeforeAll
    static void compileTheOffender(@TempDir Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Offender.java"), OFFENDER);
        String[] arguments = {"-proc:none", "--add-modules=jdk.incubator.vector", source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, OutputStream.nullOutputStream(), arguments))
                .isZero();
        offender = new ClassFileImporter().importPath(folder);
    }

    @Test
    void noGatherOrScatterBecauseNeonHasNone() {
        forbid(1, target -> inVectorApi(target) && takes(target, type -> type.isEquivalentTo(int[].class)));
    }

    @Test
    void noMaskBecauseNeonHasNoMaskedLoads() {
        forbid(1, target -> takes(target, type -> type.getSimpleName().equals("VectorMask")));
    }

    @Test
    void noFmaBecauseItIsEmulatedWhereTheCpuLacksIt() {
        forbid(3, target -> target.getName().equalsIgnoreCase("fma"));
    }

    @Test
    void noReduceLanesBecauseItsOrderIsUnspecified() {
        forbid(1, target -> target.getName().startsWith("reduceLanes"));
    }

    @Test
    void noMathFunctionWhoseRoundingDependsOnTheCpu() {
        String inexact = "a?(sin|cos|tan)h?|atan2|exp(m1)?|log(10|1p)?|pow|cbrt|hypot|random";
        forbid(1, target -> owns(Math.class, target) && target.getName().matches(inexact));
    }

    @Test
    void noPrintingAndNoExit() {
        forbid(
                3,
                target -> target.getName().equals("printStackTrace")
                        || (owns(System.class, target)
                                && Set.of("out", "err", "console", "exit").contains(target.getName())));
    }

    private static void forbid(int offences, Predicate<AccessTarget> forbidden) {
        ArchRule rule = noClasses()
                .that(LIBRARIES.or(in("problems")))
                .should()
                .accessTargetWhere(describe("it is forbidden", access -> forbidden.test(access.getTarget())));
        rule.check(CLASSES);
        assertThat(rule.evaluate(offender).getFailureReport().getDetails()).hasSize(offences);
    }

    private static boolean inVectorApi(AccessTarget target) {
        return target.getOwner().getPackageName().equals("jdk.incubator.vector");
    }

    private static boolean owns(Class<?> owner, AccessTarget target) {
        return target.getOwner().isEquivalentTo(owner);
    }

    private static boolean takes(AccessTarget target, Predicate<JavaClass> parameter) {
        return target instanceof CodeUnitAccessTarget call
                && call.getRawParameterTypes().stream().anyMatch(parameter);
    }
}
