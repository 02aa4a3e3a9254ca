package dev.conjugo.architecture;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The compiled classes of every module. */
final class Product {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/testkit/") && !location.contains("/jmh_generated/"))
            .importPackages("dev.conjugo");

    /** The modules that run inside other people's programs. */
    static final DescribedPredicate<JavaClass> LIBRARIES = in("sparse", "simd", "core", "la4j", "mpi");

    /** A module's packages are under its name, except that core has the root package. */
    private static final Pattern MODULE =
            Pattern.compile("dev\\.conjugo\\.(?:(sparse|simd|la4j|mpi|problems|cli|bench)\\.)?");

    private Product() {}

    static DescribedPredicate<JavaClass> in(String... modules) {
        List<String> names = List.of(modules);
        return DescribedPredicate.describe("are in " + names, type -> {
            Matcher name = MODULE.matcher(type.getBaseComponentType().getName());
            return name.lookingAt() && names.contains(name.group(1) == null ? "core" : name.group(1));
        });
    }
}
