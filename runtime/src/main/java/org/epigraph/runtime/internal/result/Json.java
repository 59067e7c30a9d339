package org.epigraph.runtime.internal.result;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.epigraph.runtime.internal.support.Numbers;

/** Writes fields as JSON. A number that is not finite becomes null. */
public final class Json {
    private final DoubleFunction<String> digits;

    private Json(DoubleFunction<String> digits) {
        this.digits = digits;
    }

    public static String of(Object value) {
        return new Json(Numbers::exact).text(value);
    }

    /** The same numbers many times as fast, but in digits that differ between versions of Java. */
    public static String quickly(Object value) {
        return new Json(Double::toString).text(value);
    }

    private String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonWriter json = new JsonWriter(text)) {
            write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void write(JsonWriter json, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            json.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(json.name(entry.getKey().toString()), entry.getValue());
            }
            json.endObject();
        } else if (value instanceof Iterable<?> items) {
            json.beginArray();
            for (Object item : items) {
                write(json, item);
            }
            json.endArray();
        } else if (value instanceof double[] numbers) {
            write(json, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Object[] items) {
            write(json, Arrays.asList(items));
        } else if (value instanceof OptionalDouble number) {
            write(json, number.orElse(Double.NaN));
        } else if (value instanceof Double number) {
            json.jsonValue(Double.isFinite(number) ? digits.apply(number) : "null");
        } else if (value instanceof Number number) {
            json.value(number);
        } else if (value instanceof Boolean flag) {
            json.value(flag);
        } else {
            json.value((String) value);
        }
    }
}
