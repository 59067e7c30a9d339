package org.epigraph.language.validation.formulas;

import java.util.List;
import org.eclipse.xtext.EcoreUtil2;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Flow;
import org.epigraph.language.ast.Observation;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.OwnShare;
import org.epigraph.language.ast.Term;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.validation.context.Session;

/** Reads the terms in square brackets: {@code [I]}, {@code [S -> I]}, either with a {@code where}, and {@code node[I]}. */
record CountTerms(Session session, Formulas formulas) {
    Expr of(Term term, Formulas.Locals locals) {
        List<Link> names = session.workspace.links(term);
        Expr counted;
        if (term instanceof Flow flow) {
            if (EcoreUtil2.getContainerOfType(flow, OutputStatement.class) == null
                    && EcoreUtil2.getContainerOfType(flow, Observation.class) == null) {
                return formulas.faulty(term, NameProblems.notANumber("a flow, which only a `fit` or an `output` has"));
            }
            counted = new Expr.Flow(
                    compartment(names.get(0)), compartment(names.get(1)), where(flow.getCondition(), locals));
        } else if (term instanceof OwnShare own) {
            if (!own.getEnd().equals("node")) {
                return formulas.faulty(term, StudyProblems.notOwnShare(own.getEnd()));
            }
            counted = new Expr.Share(compartment(names.get(0)), Algebra.ONE, true);
        } else if (names.size() > 1) {
            return formulas.faulty(term, NameProblems.notANumber("a count of pairs, which only a closure has"));
        } else {
            counted = new Expr.Share(compartment(names.get(0)), where(((Count) term).getCondition(), locals), false);
        }
        return formulas.placed(counted, session.workspace.fileOf(term).spanWithinBrackets(term));
    }

    private String compartment(Link name) {
        if (session.follow(name).isEmpty()) {
            session.unknown(name, Trees.names(session.candidates(name)));
        }
        return name.text();
    }

    /** It is 1 for a node that counts, and 0 for any other. */
    private Expr where(Term condition, Formulas.Locals locals) {
        if (condition == null) {
            return Algebra.ONE;
        }
        Expr formula = formulas.of(condition, locals);
        return formula instanceof Expr.Call call && call.function().isCondition()
                ? formula
                : Algebra.call(MathFunction.UNEQUAL, formula, Algebra.ZERO);
    }
}
