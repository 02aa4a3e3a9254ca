package dev.conjugo.cli.minimize;

import dev.conjugo.cli.text.Words;
import dev.conjugo.minimize.DescentMethod;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The methods by the short names of the literature. The library's long names are taken too. */
final class MethodNames implements ITypeConverter<DescentMethod>, Iterable<String> {
    static String of(DescentMethod method) {
        return switch (method) {
            case FLETCHER_REEVES -> "fr";
            case POLAK_RIBIERE -> "pr";
            case POLAK_RIBIERE_PLUS -> "pr+";
            case POLAK_RIBIERE_ABS -> "pr-abs";
            case HESTENES_STIEFEL -> "hs";
            case HESTENES_STIEFEL_PLUS -> "hs+";
            case HESTENES_STIEFEL_ABS -> "hs-abs";
            case FLETCHER_REEVES_POLAK_RIBIERE -> "fr-pr";
            case CONJUGATE_DESCENT -> "cd";
            case DAI_YUAN -> "dy";
            case HAGER_ZHANG -> "hz";
            default -> Words.kebab(method);
        };
    }

    @Override
    public DescentMethod convert(String typed) {
        String name = typed.toLowerCase(Locale.ROOT).replace('_', '-');
        for (DescentMethod method : DescentMethod.values()) {
            if (name.equals(of(method)) || name.equals(Words.kebab(method))) {
                return method;
            }
        }
        throw new TypeConversionException("'" + typed + "' is not one of " + String.join(", ", this));
    }

    @Override
    public Iterator<String> iterator() {
        return Arrays.stream(DescentMethod.values()).map(MethodNames::of).iterator();
    }
}
