package dev.conjugo.cli.option;

import dev.conjugo.cli.text.Words;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * An option's values by kebab-case name. One subclass is both its {@code converter} and its {@code
 * completionCandidates}. The completion script tells a command's options apart by {@code paramLabel}, so those must differ.
 */
public abstract class Choices<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
    private final Map<String, E> byName = new LinkedHashMap<>();

    /** Offers these constants, in this order. */
    protected Choices(Iterable<E> constants) {
        for (E constant : constants) {
            byName.put(Words.kebab(constant), constant);
        }
    }

    @Override
    public final E convert(String name) {
        E constant = byName.get(name.toLowerCase(Locale.ROOT).replace('_', '-'));
        if (constant == null) {
            throw new TypeConversionException("'" + name + "' is not one of " + String.join(", ", this));
        }
        return constant;
    }

    @Override
    public final Iterator<String> iterator() {
        return byName.keySet().iterator();
    }
}
