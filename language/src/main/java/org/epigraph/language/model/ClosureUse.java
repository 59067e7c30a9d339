package org.epigraph.language.model;

import java.util.Map;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.closures.ClosureKind;

/** A closure with its arguments, under the label that results give it. */
public record ClosureUse(String label, ClosureKind kind, Map<String, Expr> arguments) {}
