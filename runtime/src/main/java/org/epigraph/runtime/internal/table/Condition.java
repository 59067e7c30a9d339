package org.epigraph.runtime.internal.table;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.support.Numbers;

/** The option {@code where}: comparisons of columns with numbers and texts, joined as in the language. */
public sealed interface Condition {
    /** Joined by {@code &&}. */
    record All(List<Condition> parts) implements Condition {}

    /** Joined by {@code ||}. */
    record Any(List<Condition> parts) implements Condition {}

    /** Written with {@code !}. */
    record Not(Condition part) implements Condition {}

    /** The value is a Double or a String. */
    record Comparison(String column, String sign, Object value) implements Condition {}

    /** Throws, with a way out, at what it cannot read. */
    static Condition of(String text) {
        return new ConditionParser(text).whole();
    }

    /** As the language writes a column. */
    static String reference(String column) {
        return "row." + (column.matches("[\\p{L}_][\\p{L}\\d_]*") ? column : literal(column));
    }

    static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The parts that must all hold. */
    default List<Condition> conjuncts() {
        return this instanceof All all
                ? all.parts().stream()
                        .flatMap(part -> part.conjuncts().stream())
                        .toList()
                : List.of(this);
    }

    default Stream<String> columns() {
        if (this instanceof Comparison comparison) {
            return Stream.of(comparison.column());
        }
        return this instanceof Not not
                ? not.part().columns()
                : (this instanceof All all ? all.parts() : ((Any) this).parts())
                        .stream().flatMap(Condition::columns);
    }

    /** What {@link #of} reads back. */
    default String text() {
        if (this instanceof Comparison comparison) {
            return reference(comparison.column()) + " " + comparison.sign() + " "
                    + (comparison.value() instanceof Double number
                            ? Numbers.exact(number)
                            : literal((String) comparison.value()));
        }
        return this instanceof Not not
                ? "!(" + not.part().text() + ")"
                : (this instanceof All all ? all.parts() : ((Any) this).parts())
                        .stream()
                                .map(Condition::text)
                                .collect(Collectors.joining(this instanceof All ? " && " : " || ", "(", ")"));
    }
}
