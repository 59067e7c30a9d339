package org.epigraph.language.syntax;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/**
 * A file's syntax tree. What did not parse is left out of it, so no node has a missing part.
 *
 * @param damaged the declarations that lost something; what else is wrong in them may only be a consequence
 * @param lostNames the names of declarations that were left out whole
 */
public record ParsedFile(
        SourceText source, SourceFile tree, List<Diagnostic> diagnostics, List<Span> damaged, Set<String> lostNames) {
    public static ParsedFile of(SourceText source) {
        return new Parsing(source).run();
    }

    public Span span(EObject node) {
        ICompositeNode parsed = NodeModelUtils.findActualNodeFor(node);
        int length = source.text().length();
        return source.span(Math.min(length, parsed.getOffset()), Math.min(length, parsed.getEndOffset()));
    }

    public boolean isDamaged(Span span) {
        return damaged.stream()
                .anyMatch(broken -> broken.source().equals(span.source())
                        && broken.start() <= span.start()
                        && span.start() < broken.end());
    }

    public <T> List<T> declarations(Class<T> kind) {
        return ofKind(tree.getDeclarations(), kind);
    }

    public static <T> List<T> ofKind(List<?> nodes, Class<T> kind) {
        return nodes.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The line comments just above a node, as plain lines. */
    public List<String> commentAbove(EObject node) {
        Deque<String> lines = new ArrayDeque<>();
        for (int line = source.line(span(node).start()) - 1;
                line >= 0 && source.lineText(line).strip().startsWith("//");
                line--) {
            lines.addFirst(source.lineText(line).strip().substring(2).strip());
        }
        return List.copyOf(lines);
    }

    /** A backslash escapes only a quote or a backslash, so a Windows path can be pasted as it is. */
    public static String unquoted(TextLiteral literal) {
        String inner = literal.getQuoted().substring(1, literal.getQuoted().length() - 1);
        return inner.replaceAll("\\\\([\"\\\\])", "$1");
    }
}
