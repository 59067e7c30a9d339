package org.epigraph.cli.python;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/**
 * A model's text with what a Python program has changed in it. The checker and the generator then see a network or a
 * statement from Python exactly as they would see it in the file.
 *
 * @param model empty for the file as it is
 * @param network a call such as {@code file(...)}; empty for the model's own
 * @param initial for each compartment, what replaces its own initial statements
 * @param statement an analysis that replaces the model's own; or empty
 */
record Variant(String path, String text, String model, String network, Map<String, String> initial, String statement) {
    private record Change(int start, int end, String text) {}

    /** The changed text, with the way back to the user's own. */
    static final class Text {
        final SourceText original;
        final SourceText changed;
        private final List<Change> changes;

        private Text(SourceText original, List<Change> changes) {
            this.original = original;
            this.changes = changes;
            StringBuilder text = new StringBuilder(original.text());
            for (int k = changes.size() - 1; k >= 0; k--) {
                Change change = changes.get(k);
                text.replace(change.start(), change.end(), change.text());
            }
            this.changed = new SourceText(original.path(), text.toString());
        }

        /** A place in what Python added is where that was put. */
        Span own(Span span) {
            return span.source().equals(changed) ? original.span(own(span.start()), own(span.end())) : span;
        }

        private int own(int offset) {
            int left = offset;
            for (Change change : changes) {
                if (left <= change.start()) {
                    break;
                }
                left = Math.max(change.start(), left - change.text().length() + change.end() - change.start());
            }
            return left;
        }
    }

    Text applied() {
        SourceText source = new SourceText(Path.of(path), text);
        ParsedFile file = Workspace.parse(source);
        List<Change> changes = new ArrayList<>();
        for (ModelDecl declared : file.declarations(ModelDecl.class).stream()
                .filter(each -> each.getName().equals(model))
                .toList()) {
            int afterScheme = file.span(declared.getScheme()).end();
            if (!network.isEmpty()) {
                changes.add(
                        declared.getNetwork() == null
                                ? new Change(afterScheme, afterScheme, " on " + network)
                                : replacing(file.span(declared.getNetwork()), network));
            }
            for (Statement own : declared.getStatements()) {
                if (own instanceof InitialStatement
                        ? initial.containsKey(file.references().get(own).get(0).text())
                        : own instanceof AnalysisStatement && !statement.isEmpty()) {
                    changes.add(replacing(file.span(own), ""));
                }
            }
            int brace = file.span(declared).end() - 1;
            changes.add(new Change(
                    brace,
                    brace,
                    initial.entrySet().stream()
                                    .map(start -> " initial " + start.getKey() + " = " + start.getValue())
                                    .collect(Collectors.joining())
                            + " " + statement));
        }
        return new Text(source, changes);
    }

    /** The lines after it keep their numbers, by which results name the events. */
    private static Change replacing(Span span, String text) {
        return new Change(span.start(), span.end(), text + span.text().replaceAll("[^\r\n]", ""));
    }
}
