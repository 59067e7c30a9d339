package org.epigraph.language.printing;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.equations.Derived;

/** Typesets printed equations. It reads only the LaTeX that this package and the closures write, and throws at any other. */
public final class MathMl {
    private static final Pattern TOKEN = Pattern.compile("\\\\[A-Za-z]+|\\\\.|\\d+(\\.\\d+)?|.", Pattern.DOTALL);
    private static final Map<String, String> SIGNS = Map.ofEntries(
            Map.entry("-", "\u2212"),
            Map.entry("'", "\u2032"),
            Map.entry("\\cdot", "\u22C5"),
            Map.entry("\\le", "\u2264"),
            Map.entry("\\ge", "\u2265"),
            Map.entry("\\ne", "\u2260"),
            Map.entry("\\land", "\u2227"),
            Map.entry("\\lor", "\u2228"),
            Map.entry("\\lnot", "\u00AC"),
            Map.entry("\\in", "\u2208"),
            Map.entry("\\to", "\u2192"),
            Map.entry("\\sum", "\u2211"),
            Map.entry("\\prod", "\u220F"),
            Map.entry("\\langle", "\u27E8"),
            Map.entry("\\rangle", "\u27E9"),
            Map.entry("\\lfloor", "\u230A"),
            Map.entry("\\rfloor", "\u230B"));

    private final String latex;
    private int at;

    private MathMl(String latex) {
        this.latex = latex;
    }

    /** One element for each term, since a browser does not break a line inside one. */
    public static String of(Derived.Line line) {
        StringBuilder terms = new StringBuilder("<math displaystyle=\"true\">");
        for (MathMl reader = new MathMl(line.latexLeft() + " = " + line.latexRight());
                !reader.peek().isEmpty(); ) {
            boolean breaks = reader.latex.startsWith("+ ", reader.at) || reader.latex.startsWith("- ", reader.at);
            terms.append(breaks ? "</math><wbr><math displaystyle=\"true\"><mrow></mrow>" : "")
                    .append(reader.scripted());
        }
        return terms.append("</math>").toString();
    }

    private String peek() {
        while (latex.startsWith(" ", at)) {
            at++;
        }
        Matcher token = TOKEN.matcher(latex).region(at, latex.length());
        return token.lookingAt() ? token.group() : "";
    }

    private String next() {
        String token = peek();
        if (token.isEmpty()) {
            throw new IllegalArgumentException("the formula ends early: " + latex);
        }
        at += token.length();
        return token;
    }

    private String upTo(String end) {
        StringBuilder row = new StringBuilder();
        while (!peek().equals(end)) {
            row.append(scripted());
        }
        next();
        return row.toString();
    }

    private String scripted() {
        boolean big = peek().equals("\\sum") || peek().equals("\\prod");
        String base = atom();
        Map<String, String> scripts = new TreeMap<>(Comparator.reverseOrder());
        while (peek().equals("_") || peek().equals("^")) {
            scripts.put(next(), atom());
        }
        String tag = scripts.size() == 2 ? "msubsup" : scripts.containsKey("^") ? "msup" : big ? "munder" : "msub";
        return scripts.isEmpty() ? base : element(tag, base + String.join("", scripts.values()));
    }

    private String atom() {
        String token = next();
        return switch (token) {
            case "{" -> element("mrow", upTo("}"));
            case "\\frac" -> element("mfrac", atom() + atom());
            case "\\sqrt" -> element("msqrt", atom());
            case "\\tilde" -> "<mover accent=\"true\">" + atom() + "<mo>~</mo></mover>";
            case "\\left" ->
                element("mrow", element("mo", sign(next())) + upTo("\\right") + element("mo", sign(next())));
            case "\\," -> "<mspace width=\"0.17em\"></mspace>";
            case "\\mathit" -> "<mi style=\"font-style: italic\">" + words() + "</mi>";
            case "\\mathrm", "\\operatorname" -> "<mi mathvariant=\"normal\">" + words() + "</mi>";
            case "\\text" -> element("mtext", words());
            case "(", ")", "[", "]", "\\langle", "\\rangle" -> "<mo stretchy=\"false\">" + sign(token) + "</mo>";
            default -> symbol(token);
        };
    }

    private static String symbol(String token) {
        if (!token.startsWith("\\") || SIGNS.containsKey(token)) {
            return element(
                    Character.isDigit(token.charAt(0)) ? "mn" : Character.isLetter(token.charAt(0)) ? "mi" : "mo",
                    sign(token));
        }
        String word = token.substring(1);
        if (!Ascii.isGreekMacro(word)
                && Stream.of(MathFunction.values())
                        .noneMatch(function -> function.word().equals(word))) {
            throw new IllegalArgumentException("no MathML for " + token);
        }
        return element("mi", Ascii.isGreekMacro(word) ? Ascii.greek(word) : word);
    }

    /** The text in the next braces, with the letters back that {@link Ascii} had to spell as codes. */
    private String words() {
        int end = latex.indexOf('}', at);
        String text = latex.substring(at + 1, end)
                .replace("\\_", "_")
                .replace("``", "\u201C")
                .replace("''", "\u201D");
        at = end + 1;
        return Pattern.compile("U(00[89A-F][0-9A-F]|(?!00)[0-9A-F]{4})")
                .matcher(escaped(text))
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1), 16)));
    }

    private static String sign(String token) {
        return SIGNS.getOrDefault(token, escaped(token));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static String element(String tag, String content) {
        return "<" + tag + ">" + content + "</" + tag + ">";
    }
}
