import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiField;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;

/**
 * Prints each change that could stop a program written for a release from compiling or linking, and fails if there is
 * one. The arguments are the release's built tree, the current built tree, and the modules, separated by commas.
 */
public final class ApiComparison {
    /** Programs switch over these outcomes without a default. Other enums are choices, and may grow. */
    private static final Set<String> CLOSED_ENUMS = Set.of(
            "dev.conjugo.linear.SolveStatus",
            "dev.conjugo.minimize.MinimizeStatus",
            "dev.conjugo.minimize.ConvergenceOrder");

    /** An interface that was released with this sentence in its Javadoc may gain abstract methods. */
    private static final String MAY_GROW = "Conjugo implements this interface, and may add methods to it";

    private static final Set<JApiCompatibilityChangeType> NEW_ABSTRACT_METHOD = Set.of(
            JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
            JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

    private final Path release;
    private final Path current;
    private final List<String> modules;
    private final Set<String> breaks = new TreeSet<>();

    private ApiComparison(Path release, Path current, List<String> modules) {
        this.release = release;
        this.current = current;
        this.modules = modules;
    }

    public static void main(String[] arguments) throws IOException {
        ApiComparison comparison =
                new ApiComparison(Path.of(arguments[0]), Path.of(arguments[1]), List.of(arguments[2].split(",")));
        require(!Files.isSameFile(comparison.release, comparison.current), "a build cannot be compared with itself");
        for (String module : comparison.modules) {
            comparison.compareModule(module);
        }
        comparison.breaks.forEach(System.out::println);
        System.exit(comparison.breaks.isEmpty() ? 0 : 1);
    }

    private void compareModule(String module) throws IOException {
        Path before = jar(release, module);
        Path after = jar(current, module);
        for (String promise : promises(descriptor(before))) {
            if (!promises(descriptor(after)).contains(promise)) {
                breaks.add(module + " no longer " + promise);
            }
        }

        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(classPath(release));
        options.setNewClassPath(classPath(current));
        List<JApiClass> types = new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(before.toFile(), "release"), new JApiCmpArchive(after.toFile(), "current"));
        int compared = 0;
        for (JApiClass type : types) {
            if (type.getOldClass().filter(ApiComparison::isExported).isPresent()) {
                compareType(module, type);
                compared++;
            }
        }
        require(compared > 0, "the release of " + module + " has no exported type");
        System.out.println(module + ": compared " + compared + " types");
    }

    private void compareType(String module, JApiClass type) throws IOException {
        String name = type.getFullyQualifiedName();
        CtClass released = type.getOldClass().orElseThrow();
        boolean mayGrow = isSealed(released) || saysItMayGrow(module, name);

        List<JApiCompatibility> header = new ArrayList<>(List.of(type, type.getSuperclass()));
        header.addAll(type.getInterfaces());
        header.addAll(type.getGenericTemplates());
        header.forEach(part -> check(name, part, mayGrow));

        List<JApiBehavior> callables = new ArrayList<>(type.getConstructors());
        callables.addAll(type.getMethods());
        callables.removeIf(ApiComparison::wasHidden);
        for (JApiBehavior callable : callables) {
            String signature = callable.getParameters().stream()
                    .map(JApiParameter::getType)
                    .collect(Collectors.joining(", ", name + "." + callable.getName() + "(", ")"));
            List<JApiCompatibility> parts = new ArrayList<>(List.of(callable));
            parts.addAll(callable.getParameters());
            parts.addAll(callable.getGenericTemplates());
            if (callable instanceof JApiMethod method) {
                parts.add(method.getReturnType());
            }
            parts.forEach(part -> check(signature, part, mayGrow));
        }

        for (JApiField field : type.getFields()) {
            if (!wasHidden(field)) {
                check(name + "." + field.getName(), field, mayGrow);
            }
            if (CLOSED_ENUMS.contains(name) && field.getChangeStatus() == JApiChangeStatus.NEW) {
                breaks.add(name + "." + field.getName() + ": this enum may not grow");
            }
        }
        if (released.isInterface()
                && !mayGrow
                && type.getNewClass().filter(ApiComparison::isSealed).isPresent()) {
            breaks.add(name + ": users implement this interface, so it may not be sealed");
        }
    }

    private void check(String where, JApiCompatibility part, boolean mayGrow) {
        for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
            boolean compatible = change.isBinaryCompatible() && change.isSourceCompatible();
            if (!compatible && !(mayGrow && NEW_ABSTRACT_METHOD.contains(change.getType()))) {
                breaks.add(where + ": " + change.getType());
            }
        }
    }

    /** Reads the release's source, since a sentence added later would come too late for its users. */
    private boolean saysItMayGrow(String module, String type) throws IOException {
        Path source = release.resolve(module + "/src/main/java/" + type.replace('.', '/') + ".java");
        return Files.exists(source)
                && Files.readString(source).replaceAll("[\\s*]+", " ").contains(MAY_GROW);
    }

    /** Returns what a program on the module path relies on. An automatic module exports all its packages. */
    private static Set<String> promises(ModuleDescriptor module) {
        Set<String> promises = new TreeSet<>(Set.of("has the name " + module.name()));
        Stream<String> packages = module.isAutomatic()
                ? module.packages().stream()
                : module.exports().stream().filter(to -> !to.isQualified()).map(ModuleDescriptor.Exports::source);
        packages.filter(name -> !name.contains("internal")).forEach(name -> promises.add("exports " + name));
        module.requires().stream()
                .filter(other -> other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE))
                .forEach(other -> promises.add("requires transitive " + other.name()));
        return promises;
    }

    private static boolean isExported(CtClass type) {
        return !type.getPackageName().contains("internal")
                && (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()));
    }

    /** Returns whether a member was private or package-private in the release. The comparator lists those too. */
    private static boolean wasHidden(JApiHasAccessModifier member) {
        return member.getAccessModifier()
                .getOldModifier()
                .filter(access -> access.getLevel() < AccessModifier.PROTECTED.getLevel())
                .isPresent();
    }

    private static boolean isSealed(CtClass type) {
        return type.getAttribute("PermittedSubclasses") != null;
    }

    private static ModuleDescriptor descriptor(Path jar) {
        return ModuleFinder.of(jar).findAll().iterator().next().descriptor();
    }

    private List<String> classPath(Path tree) throws IOException {
        List<Path> jars = new ArrayList<>(jarsIn(tree.resolve("dependencies")));
        for (String module : modules) {
            jars.add(jar(tree, module));
        }
        return jars.stream().map(Path::toString).toList();
    }

    private static Path jar(Path tree, String module) throws IOException {
        List<Path> jars = jarsIn(tree.resolve(module).resolve("target"));
        require(jars.size() == 1, module + " must have one jar, but has " + jars);
        return jars.get(0);
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
