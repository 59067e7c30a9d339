package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.Negation;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.NumericFunction;
import org.epigraph.language.ast.Operation;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Trees;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Turns terms into formulas, and knows the parameters of the files. A faulty term gives 0, with the session failed. */
final class Formulas {
    /** What the place of a formula adds to the meaning of its terms. */
    interface Locals {
        Locals NONE = new Locals() {};

        /** What a parameter of the scheme or closure stands for. */
        default Expr formal(Formal formal) {
            return new Expr.Parameter(formal.getName(), false);
        }

        /** The names that are taken for parameters of a scheme that is not known. */
        default Map<String, Declared> guessed() {
            return Map.of();
        }

        /** What a count in square brackets means; nothing outside a closure. */
        default Optional<Expr> count(Count count) {
            return Optional.empty();
        }
    }

    private final Session session;
    private final Memo<ParameterDecl, Expr> parameters;
    private final Map<Expr.Parameter, Expr> definitions = new LinkedHashMap<>();
    private final Map<Expr, Double> values = new HashMap<>();

    Formulas(Session session) {
        this.session = session;
        this.parameters = new Memo<>(session, "parameter", this::define);
    }

    void parameter(ParameterDecl declaration) {
        parameters.get(declaration);
    }

    /** The sound parameters of the files, each after those that it uses. */
    Map<Expr.Parameter, Expr> definitions() {
        return definitions;
    }

    /** The value of a formula that has only the files' parameters; NaN if it has others. */
    double value(Expr formula) {
        return Algebra.value(formula, leaf -> values.getOrDefault(leaf, Double.NaN));
    }

    private Expr define(ParameterDecl declaration) {
        Expr.Parameter parameter = new Expr.Parameter(declaration.getName(), true);
        Double setting = session.options.settings().get(parameter.name());
        session.sound(() -> of(declaration.getValue(), Locals.NONE))
                .map(formula -> setting == null ? formula : Algebra.number(setting))
                .ifPresent(formula -> {
                    double value = value(formula);
                    if (!Double.isFinite(value)) {
                        session.report(
                                declaration.getValue(),
                                NameProblems.notFinite("the parameter `" + parameter.name() + "`", value));
                    } else if (definitions.putIfAbsent(parameter, formula) == null) {
                        values.put(parameter, value);
                        session.names.describe(
                                session.workspace.declared(declaration),
                                () -> "parameter `" + parameter.name() + "` = " + Numbers.text(value));
                    } else {
                        session.fail();
                    }
                });
        return parameter;
    }

    Expr of(Term term, Locals locals) {
        if (term instanceof NumberLiteral literal) {
            double value = literal.getValue();
            return Double.isFinite(value)
                    ? Algebra.number(value)
                    : faulty(term, NameProblems.notFinite("this number", value));
        }
        if (term instanceof Negation negation) {
            return Algebra.negated(of(negation.getOperand(), locals));
        }
        if (term instanceof Operation operation) {
            Expr result =
                    apply(operation.getOperator(), of(operation.getLeft(), locals), of(operation.getRight(), locals));
            double coefficient = Algebra.coefficient(result);
            return Double.isFinite(coefficient)
                    ? result
                    : faulty(term, NameProblems.notFinite("this number", coefficient));
        }
        if (term instanceof Use use) {
            return Trees.isCalled(use) ? call(use, locals) : named(session.link(use), locals);
        }
        if (term instanceof Count count) {
            return locals.count(count)
                    .orElseGet(() -> faulty(term, NameProblems.notANumber("a count, which only a closure has")));
        }
        return faulty(term, NameProblems.notANumber("text"));
    }

    private static Expr apply(String operator, Expr left, Expr right) {
        return switch (operator) {
            case "+" -> Algebra.sum(left, right);
            case "*" -> Algebra.product(left, right);
            case "/" -> Algebra.quotient(left, right);
            case "^" -> Algebra.call(MathFunction.POW, left, right);
            default -> Algebra.minus(left, right);
        };
    }

    Expr named(Link name, Locals locals) {
        if (locals.guessed().containsKey(name.text())) {
            session.names.mention(name.span(), locals.guessed().get(name.text()));
            return new Expr.Parameter(name.text(), false);
        }
        Named target = session.follow(name).orElse(null);
        if (target instanceof ParameterDecl declaration) {
            return parameters.get(declaration).orElse(Algebra.ZERO);
        }
        if (target != null) {
            return target instanceof Formal formal
                    ? locals.formal(formal)
                    : new Expr.Parameter(target.getName(), false);
        }
        if (isCompartmentInRate(name)) {
            session.report(name.span(), ModelProblems.compartmentInRate(name.text()));
        } else {
            session.unknown(
                    name, Lists.join(List.copyOf(locals.guessed().keySet()), Trees.names(session.candidates(name))));
        }
        return Algebra.ZERO;
    }

    private boolean isCompartmentInRate(Link name) {
        TransitionDecl transition = EcoreUtil2.getContainerOfType(name.owner(), TransitionDecl.class);
        return transition != null
                && session.scope(transition, AstPackage.Literals.TRANSITION_DECL__BY)
                        .find(name.text())
                        .isPresent();
    }

    private Expr call(Use use, Locals locals) {
        Link name = session.link(use);
        if (!(session.follow(name).orElse(null) instanceof NumericFunction target)) {
            List<String> known = Trees.names(ParsedFile.ofKind(session.candidates(name), NumericFunction.class));
            session.report(name.span(), NameProblems.unknown("function", name.text(), known));
            return Algebra.ZERO;
        }
        MathFunction function = BuiltIns.implementation(target);
        List<Expr> arguments = use.getArguments().stream()
                .map(argument -> of(argument.getValue(), locals))
                .toList();
        boolean fits = function.arity() == 1 ? arguments.size() == 1 : arguments.size() >= 2 && arguments.size() <= 100;
        if (!fits || !use.getArguments().stream().allMatch(Arguments::isBare)) {
            return faulty(use, NameProblems.wrongShape(name.text(), BuiltIns.signature(function)));
        }
        return function.arity() == 1
                ? Algebra.call(function, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> Algebra.call(function, a, b))
                        .orElseThrow();
    }

    private Expr faulty(Term term, Problem problem) {
        session.report(session.workspace.fileOf(term).spanWithinBrackets(term), problem);
        return Algebra.ZERO;
    }

    /** The parameters of a scheme or closure with their defaults, each default after those that it uses. */
    List<CheckedScheme.Slot> slots(List<Formal> formals) {
        Defaults defaults = new Defaults();
        formals.forEach(defaults::formal);
        return defaults.slots;
    }

    private final class Defaults implements Locals {
        private final List<CheckedScheme.Slot> slots = new ArrayList<>();
        private final Memo<Formal, Expr> memo = new Memo<>(session, "parameter", this::read);

        @Override
        public Expr formal(Formal formal) {
            return memo.get(formal).orElse(Algebra.ZERO);
        }

        private Expr read(Formal formal) {
            Optional<Expr> fallback = Optional.ofNullable(formal.getValue()).map(term -> of(term, this));
            slots.add(new CheckedScheme.Slot(formal.getName(), fallback, session.nameSpan(formal)));
            return Locals.super.formal(formal);
        }
    }
}
