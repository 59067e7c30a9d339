package org.epigraph.language.model;

import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.pairs.OwnClosure;

/** A closure with its arguments, under the label that results give it. */
public record ClosureUse(String label, ClosureKind kind, Map<String, Expr> arguments) {
    /** Its arguments, and the parameters of the file that a user's closure reads. */
    public Stream<Expr> formulas() {
        return Stream.concat(
                arguments.values().stream(), kind instanceof OwnClosure own ? own.fileParameters() : Stream.empty());
    }
}
