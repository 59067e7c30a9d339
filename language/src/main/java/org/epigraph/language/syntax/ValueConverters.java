package org.epigraph.language.syntax;

import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.conversion.ValueConverterException;
import org.eclipse.xtext.nodemodel.INode;
import org.epigraph.runtime.internal.support.Numbers;

/** Turns numbers, texts and names into their values, and back. */
public final class ValueConverters implements IValueConverterService {
    private static final String NUMBER = "NUMBER";
    private static final String TEXT = "TEXT";

    /** A backslash escapes only a quote or a backslash, so a Windows path can be pasted as it is. */
    @Override
    public Object toValue(String written, String rule, INode node) {
        return switch (unqualified(rule)) {
            case NUMBER -> Double.valueOf(written.replace('\u2212', '-'));
            case TEXT -> written.substring(1, written.length() - 1).replaceAll("\\\\([\"\\\\])", "$1");
            default -> written;
        };
    }

    @Override
    public String toString(Object value, String rule) {
        return switch (unqualified(rule)) {
            case NUMBER -> number((Double) value);
            case TEXT -> quoted((String) value);
            default -> name((String) value);
        };
    }

    private static String unqualified(String rule) {
        return rule.substring(rule.lastIndexOf('.') + 1);
    }

    private static String number(double value) {
        require(Double.isFinite(value), value + " cannot be written as a number");
        return Numbers.exact(value);
    }

    private static String quoted(String text) {
        require(!text.contains("\n") && !text.contains("\r"), "a text cannot hold a line break");
        return '"' + text.replaceAll("[\"\\\\]", "\\\\$0") + '"';
    }

    private static String name(String name) {
        require(name != null && Token.isName(name), "`" + name + "` cannot be a name");
        return name;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new ValueConverterException(otherwise, null, null);
        }
    }
}
