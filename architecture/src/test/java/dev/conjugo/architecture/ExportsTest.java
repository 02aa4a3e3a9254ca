package dev.conjugo.architecture;

import static com.tngtech.archunit.core.domain.JavaModifier.PROTECTED;
import static com.tngtech.archunit.core.domain.JavaModifier.PUBLIC;
import static dev.conjugo.architecture.Product.CLASSES;
import static dev.conjugo.architecture.Product.LIBRARIES;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever is exported must keep working for good, so nothing is exported by accident. */
class ExportsTest {
    @Test
    void theExportedTypesAreThoseListed() throws IOException {
        assertThat(exportedTypes().map(JavaClass::getName))
                .as("the types listed in architecture/exported-types.txt")
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("exported-types.txt")));
    }

    @Test
    void noExportedSignatureNamesAnInternalType() {
        assertThat(exportedTypes().flatMap(type -> type.getMembers().stream()))
                .filteredOn(member -> isVisible(member.getModifiers()))
                .isNotEmpty()
                .allSatisfy(member -> assertThat(member.getAllInvolvedRawTypes())
                        .as(member.getFullName())
                        .noneMatch(type -> isInternal(type.getPackageName())));
    }

    @Test
    void descriptorsExportEveryPackageButTheInternalOnes() throws IOException {
        for (ModuleDescriptor module : descriptors()) {
            List<String> api = CLASSES.stream()
                    .filter(Product.in(module.name().substring("dev.conjugo.".length())))
                    .map(JavaClass::getPackageName)
                    .filter(name -> !isInternal(name))
                    .toList();
            assertThat(module.exports())
                    .filteredOn(export -> !export.isQualified())
                    .map(ModuleDescriptor.Exports::source)
                    .hasSameElementsAs(api);
        }
    }

    @Test
    void qualifiedExportsNameModulesThatExist() throws IOException {
        List<ModuleDescriptor> modules = descriptors();
        assertThat(modules.stream().flatMap(module -> module.exports().stream()))
                .flatMap(ModuleDescriptor.Exports::targets)
                .isSubsetOf(modules.stream().map(ModuleDescriptor::name).toList());
    }

    private static Stream<JavaClass> exportedTypes() {
        return CLASSES.stream().filter(LIBRARIES).filter(ExportsTest::isExported);
    }

    private static boolean isExported(JavaClass type) {
        return isVisible(type.getModifiers())
                && !isInternal(type.getPackageName())
                && type.getEnclosingClass().map(ExportsTest::isExported).orElse(true);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return modifiers.contains(PUBLIC) || modifiers.contains(PROTECTED);
    }

    private static boolean isInternal(String packageName) {
        return packageName.startsWith("dev.conjugo") && packageName.contains(".internal");
    }

    private static List<ModuleDescriptor> descriptors() throws IOException {
        List<ModuleDescriptor> modules = new ArrayList<>();
        for (URL url : Collections.list(ExportsTest.class.getClassLoader().getResources("module-info.class"))) {
            try (InputStream bytes = url.openStream()) {
                modules.add(ModuleDescriptor.read(bytes));
            }
        }
        modules.removeIf(module -> !module.name().startsWith("dev.conjugo."));
        assertThat(modules)
                .map(ModuleDescriptor::name)
                .contains("dev.conjugo.sparse", "dev.conjugo.simd", "dev.conjugo.core", "dev.conjugo.mpi");
        return modules;
    }
}
