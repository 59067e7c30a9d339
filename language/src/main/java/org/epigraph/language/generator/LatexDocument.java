package org.epigraph.language.generator;

import java.util.List;
import java.util.stream.Collectors;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.printing.Ascii;
import org.epigraph.language.printing.EquationPrinter;

/** The equations of some models as a whole LaTeX document. */
public final class LatexDocument {
    /** Characters of source after which a line breaks at its next term; about what fits across a page. */
    private static final int WIDTH = 110;

    private LatexDocument() {}

    public static String of(List<CheckedModel> models) {
        StringBuilder text = new StringBuilder(
                "\\documentclass{article}\n\\usepackage{amsmath}\n\\allowdisplaybreaks\n\\begin{document}\n");
        for (CheckedModel model : models) {
            text.append("\n\\section*{")
                    .append(plain(model.name()))
                    .append("}\n")
                    .append(plain(model.scheme().name()))
                    .append(", closure ")
                    .append(plain(model.closure().kind().name()))
                    .append(".\n")
                    .append(EquationPrinter.lines(model.derive(), model.bindings()).stream()
                            .map(line -> "  " + line.latexLeft() + " &= " + broken(line.latexRight()))
                            .collect(Collectors.joining(" \\\\\n", "\\begin{align*}\n", "\n\\end{align*}\n")));
        }
        return text.append(models.isEmpty() ? "No models.\n" : "")
                .append("\n\\end{document}\n")
                .toString();
    }

    private static String plain(String name) {
        return Ascii.of(name).replace("_", "\\_");
    }

    private static String broken(String formula) {
        StringBuilder lines = new StringBuilder();
        int depth = 0;
        int lineStart = 0;
        for (int i = 0; i < formula.length(); i++) {
            depth += formula.charAt(i) == '{' || formula.startsWith("\\left", i)
                    ? 1
                    : formula.charAt(i) == '}' || formula.startsWith("\\right", i) ? -1 : 0;
            if (depth == 0 && i - lineStart > WIDTH && (formula.startsWith(" + ", i) || formula.startsWith(" - ", i))) {
                lines.append(" \\\\\n    &\\quad");
                lineStart = i;
            }
            lines.append(formula.charAt(i));
        }
        return lines.toString();
    }
}
