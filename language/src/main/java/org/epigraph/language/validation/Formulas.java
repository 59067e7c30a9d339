package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.Bracketed;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Name;
import org.epigraph.language.ast.Negation;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.Operation;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.Declared;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Turns terms into formulas, and knows the parameters of the files. A faulty term gives 0, with the session failed. */
final class Formulas {
    /** The names that come before the file's parameters at some place. */
    interface Locals {
        Locals NONE = of(Map.of(), (declared) -> Algebra.ZERO);

        Optional<Expr> find(Name name, Session session);

        Collection<String> names();

        /** Whether this names a compartment, which a modeller may expect to stand in a rate. */
        default boolean isCompartment(String name) {
            return false;
        }

        /** What a count in square brackets means; nothing outside a closure. */
        default Optional<Expr> count(Count count) {
            return Optional.empty();
        }

        static Locals of(Map<String, Declared> declared) {
            return of(declared, found -> new Expr.Parameter(found.name(), false));
        }

        static Locals of(Map<String, Declared> declared, Function<Declared, Expr> meaning) {
            return new Locals() {
                @Override
                public Optional<Expr> find(Name name, Session session) {
                    Optional<Declared> found = Optional.ofNullable(declared.get(name.getText()));
                    found.ifPresent(local -> session.names.mention(session.span(name), local));
                    return found.map(meaning);
                }

                @Override
                public Collection<String> names() {
                    return declared.keySet();
                }
            };
        }
    }

    private final Session session;
    private final Memo<ParameterDecl, Expr> parameters;
    private final Map<Expr.Parameter, Expr> definitions = new LinkedHashMap<>();
    private final Map<Expr, Double> values = new HashMap<>();

    Formulas(Session session) {
        this.session = session;
        this.parameters = new Memo<>(session, "parameter", ParameterDecl::getName, this::define);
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
        Expr.Parameter parameter = new Expr.Parameter(declaration.getName().getText(), true);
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
            double value = Double.parseDouble(literal.getDigits().replace('\u2212', '-'));
            return Double.isFinite(value)
                    ? Algebra.number(value)
                    : faulty(term, NameProblems.notFinite("this number", value));
        }
        if (term instanceof Bracketed bracketed) {
            return of(bracketed.getInner(), locals);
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
            return use.isCalled() ? call(use, locals) : named(use.getName(), locals);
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

    Expr named(Name name, Locals locals) {
        Optional<Expr> local = locals.find(name, session);
        if (local.isPresent()) {
            return local.get();
        }
        Optional<Declaration> declaration = session.find(name, Declared.Kind.PARAMETER);
        if (declaration.isEmpty() && locals.isCompartment(name.getText())) {
            session.report(name, ModelProblems.compartmentInRate(name.getText()));
        } else if (declaration.isEmpty()) {
            session.unknown(
                    name,
                    "parameter",
                    Lists.join(List.copyOf(locals.names()), session.visibleNames(name, Declared.Kind.PARAMETER)));
        }
        return declaration
                .flatMap(found -> parameters.get((ParameterDecl) found))
                .orElse(Algebra.ZERO);
    }

    private Expr call(Use use, Locals locals) {
        String name = use.getName().getText();
        MathFunction function = MathFunction.NAMED.stream()
                .filter(known -> known.word().equals(name))
                .findFirst()
                .orElse(null);
        if (function == null) {
            return faulty(
                    use.getName(),
                    NameProblems.unknown(
                            "function",
                            name,
                            MathFunction.NAMED.stream().map(MathFunction::word).toList()));
        }
        String form = name + (function.arity() == 1 ? "(x)" : "(x, y)");
        session.builtIn(use.getName(), Declared.Kind.FUNCTION, "", "function `" + form + "`");
        List<Expr> arguments = use.getArguments().stream()
                .map(argument -> of(argument.getValue(), locals))
                .toList();
        boolean fits = function.arity() == 1 ? arguments.size() == 1 : arguments.size() >= 2 && arguments.size() <= 100;
        if (!fits || !use.getArguments().stream().allMatch(Arguments::isBare)) {
            return faulty(use, NameProblems.wrongShape(name, form));
        }
        return function.arity() == 1
                ? Algebra.call(function, arguments.get(0))
                : arguments.stream()
                        .reduce((a, b) -> Algebra.call(function, a, b))
                        .orElseThrow();
    }

    private Expr faulty(EObject node, Problem problem) {
        session.report(node, problem);
        return Algebra.ZERO;
    }

    /** The parameters of a scheme or closure with their defaults, each default after those that it uses. */
    List<CheckedScheme.Slot> slots(List<Formal> formals, Map<String, Declared> declared) {
        Map<String, Formal> byName = new HashMap<>();
        formals.forEach(formal -> byName.putIfAbsent(formal.getName().getText(), formal));
        List<CheckedScheme.Slot> slots = new ArrayList<>();
        List<Memo<Formal, Expr>> memo = new ArrayList<>();
        memo.add(new Memo<>(session, "parameter", Formal::getName, formal -> {
            // In its own default, a name means the file's parameter.
            Map<String, Declared> others = new LinkedHashMap<>(declared);
            others.remove(formal.getName().getText());
            Locals locals = Locals.of(
                    others, other -> memo.get(0).get(byName.get(other.name())).orElse(Algebra.ZERO));
            Optional<Expr> fallback = Optional.ofNullable(formal.getValue()).map(term -> of(term, locals));
            slots.add(new CheckedScheme.Slot(formal.getName().getText(), fallback, session.span(formal.getName())));
            return new Expr.Parameter(formal.getName().getText(), false);
        }));
        formals.forEach(memo.get(0)::get);
        return slots;
    }
}
