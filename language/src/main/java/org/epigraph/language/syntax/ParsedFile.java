package org.epigraph.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.parser.IParseResult;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/**
 * A file's syntax tree. What did not parse is left out of it, so no node has a missing part.
 *
 * @param references the cross-references of each node that has any
 * @param damaged the declarations that lost something; what else is wrong in them may only be a consequence
 * @param lostNames the names of declarations that were left out whole
 */
public record ParsedFile(
        SourceText source,
        IParseResult result,
        Map<EObject, List<Link>> references,
        List<Diagnostic> diagnostics,
        List<Span> damaged,
        Set<String> lostNames) {
    public SourceFile tree() {
        return (SourceFile) result.getRootASTElement();
    }

    /** Where a node is written. The span of a term includes any brackets around it. */
    public Span span(EObject node) {
        return span(NodeModelUtils.findActualNodeFor(node));
    }

    public Span spanWithinBrackets(EObject node) {
        return span(NodeModelUtils.getNode(node));
    }

    /** Where an attribute is written, if it is. */
    public Optional<Span> span(EObject node, EAttribute attribute) {
        return NodeModelUtils.findNodesForFeature(node, attribute).stream()
                .findFirst()
                .map(this::span);
    }

    public Span nameSpan(Named named) {
        return span(named, AstPackage.Literals.NAMED__NAME).orElseThrow();
    }

    public Span pathSpan(ImportDecl statement) {
        return span(statement, AstPackage.Literals.IMPORT_DECL__PATH).orElseThrow();
    }

    private Span span(INode parsed) {
        int length = source.text().length();
        return source.span(Math.min(length, parsed.getOffset()), Math.min(length, parsed.getTotalEndOffset()));
    }

    public boolean isDamaged(Span span) {
        return damaged.stream()
                .anyMatch(broken -> broken.source().equals(span.source())
                        && broken.start() <= span.start()
                        && span.start() < broken.end());
    }

    public <T> List<T> declarations(Class<T> kind) {
        return ofKind(tree().getDeclarations(), kind);
    }

    public static <T> List<T> ofKind(List<?> nodes, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (Object node : nodes.toArray()) {
            if (kind.isInstance(node)) {
                found.add(kind.cast(node));
            }
        }
        return found;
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
}
