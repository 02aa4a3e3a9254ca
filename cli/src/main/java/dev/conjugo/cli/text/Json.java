package dev.conjugo.cli.text;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object, with keys in the order given. JSON has no NaN or infinity, so they are written as null. */
public final class Json {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** Sets a member to null, a string, a boolean, a number, a {@code double[]}, an object, or a list of these. */
    public Json put(String key, @Nullable Object value) {
        members.put(key, value);
        return this;
    }

    /** Returns the text, indented. It is ASCII, so that it means the same in any encoding. */
    @Override
    public String toString() {
        return text("  ");
    }

    /** Returns the text on one line, safe to place in an HTML script element. */
    public String compact() {
        return text("").replace("<", "\\u003c");
    }

    private String text(String indent) {
        StringWriter text = new StringWriter();
        try (JsonWriter writer = new JsonWriter(text)) {
            writer.setIndent(indent);
            write(writer, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < text.getBuffer().length(); i++) {
            char c = text.getBuffer().charAt(i);
            if (c < 127) {
                ascii.append(c);
            } else {
                ascii.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            }
        }
        return ascii.toString();
    }

    private static void write(JsonWriter writer, @Nullable Object value) throws IOException {
        if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            writer.nullValue();
        } else if (value instanceof Number number) {
            writer.value(number);
        } else if (value instanceof Boolean truth) {
            writer.value(truth);
        } else if (value instanceof Json object) {
            writer.beginObject();
            for (Map.Entry<String, @Nullable Object> member : object.members.entrySet()) {
                write(writer.name(member.getKey()), member.getValue());
            }
            writer.endObject();
        } else if (value instanceof double[] numbers) {
            writer.beginArray();
            for (double number : numbers) {
                write(writer, number);
            }
            writer.endArray();
        } else if (value instanceof Iterable<?> list) {
            writer.beginArray();
            for (Object element : list) {
                write(writer, element);
            }
            writer.endArray();
        } else {
            writer.value((String) value);
        }
    }
}
