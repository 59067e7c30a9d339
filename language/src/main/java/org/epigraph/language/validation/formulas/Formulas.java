package org.epigraph.language.validation.formulas;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Expr.Attribute.Kind;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.AttributeUse;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.Negation;
import org.epigraph.language.ast.Not;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.NumericFunction;
import org.epigraph.language.ast.Observation;
import org.epigraph.language.ast.Operation;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.Parameter;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SeriesForm;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Memo;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Turns terms into formulas, and knows the parameters of the files. A faulty term gives 0, with the session failed. */
public final class Formulas {
    /** What the place of a formula adds to the meaning of its terms. */
    public interface Locals {
        Locals NONE = new Locals() {};

        /** What a parameter of the scheme or closure stands for. */
        default Expr formal(Formal formal) {
            return new Expr.Parameter(formal.getName(), false);
        }

        /** The names that are taken for parameters of a scheme that is not known. */
        default Map<String, Declared> guessed() {
            return Map.of();
        }

        /** The meaning of a term that only this place allows, such as a flow in a fit. */
        default Optional<Expr> special(Term term) {
            return Optional.empty();
        }

        /** What a count in square brackets means, if it is not a share. */
        default Optional<Expr> count(Count count) {
            return Optional.empty();
        }
    }

    public final TableCheck tables;
    public final CalendarCheck calendars;
    private final Session session;
    private final CountTerms counts;
    private final Memo<ParameterDecl, Expr> parameters;
    private final Memo<OutputStatement, Expr> outputs;
    private final Map<Expr.Parameter, Expr> definitions = new LinkedHashMap<>();
    /** {@code people}, and the parameters of the files that follow it. Only a model knows their values. */
    private final Set<Expr> sized = new HashSet<>(Set.of(Expr.Parameter.PEOPLE));

    private final Map<Expr, Double> values = new HashMap<>();

    /** For each parameter of the files that varies, a term through which it does. */
    private final Map<Expr, Expr> varying = new HashMap<>();

    private final IdentityHashMap<Expr, Span> places = new IdentityHashMap<>();

    public Formulas(Session session) {
        this.session = session;
        this.tables = new TableCheck(session, this);
        this.calendars = new CalendarCheck(session);
        this.counts = new CountTerms(session, this);
        this.parameters = new Memo<>(session, "parameter", this::define);
        this.outputs = new Memo<>(session, "output", output -> of(output.getValue(), Locals.NONE));
    }

    public void parameter(ParameterDecl declaration) {
        parameters.get(declaration);
    }

    /** Its formula, with any other outputs in it written out; empty after a fault. */
    public Optional<Expr> output(OutputStatement statement) {
        // An output that was added from outside the file takes the place of the file's.
        return outputs.get(session.workspace.modelAround(statement).stream()
                .flatMap(model -> session.statements(model, OutputStatement.class).stream())
                .filter(other -> other.getName().equals(statement.getName())
                        && !other.eResource().equals(statement.eResource()))
                .findFirst()
                .orElse(statement));
    }

    /** Whether a formula has {@code people} in it, directly or by a parameter of the files. */
    public boolean isSized(Expr formula) {
        return Algebra.parameters(formula).stream().anyMatch(sized::contains);
    }

    /** The sound parameters of the files, each after those that it uses. */
    public Map<Expr.Parameter, Expr> definitions() {
        return definitions;
    }

    /** The value of a formula that has only the files' parameters; NaN if it has others. */
    public double value(Expr formula) {
        return Algebra.value(formula, leaf -> values.getOrDefault(leaf, Double.NaN));
    }

    private Expr define(ParameterDecl declaration) {
        Expr.Parameter parameter = new Expr.Parameter(declaration.getName(), true);

        session.sound(() -> of(declaration.getValue(), Locals.NONE))
                .map(formula -> session.variant.ofFile(parameter.name()).orElse(formula))
                .ifPresent(formula -> {
                    double value = value(formula);
                    Optional<Expr> variable = variableIn(formula);
                    if (isSized(formula)) {
                        sized.add(parameter);
                    }
                    boolean known = variable.isEmpty() && !isSized(formula);
                    if (known && !Double.isFinite(value)) {
                        session.report(
                                declaration.getValue(),
                                NameProblems.notFinite("the parameter `" + parameter.name() + "`", value));
                    } else if (definitions.putIfAbsent(parameter, formula) == null) {
                        values.put(parameter, known ? value : Double.NaN);
                        variable.ifPresent(term -> varying.put(parameter, term));
                        session.names.describe(
                                session.workspace.declared(declaration),
                                () -> "parameter `" + parameter.name() + "` = "
                                        + (known
                                                ? Numbers.text(value)
                                                : session.span(declaration.getValue())
                                                        .text()));
                    } else {
                        session.fail();
                    }
                });
        return parameter;
    }

    /** A term through which a formula varies, directly or by a parameter of the files. */
    public Optional<Expr> variableIn(Expr formula) {
        return Algebra.walk(formula)
                .map(part -> varying.getOrDefault(part, part))
                .filter(Algebra::isVariable)
                .findFirst();
    }

    /** Where a term that varies was written. */
    public Span placeOf(Expr variable) {
        // Writing out the parameters in a condition makes a new count.
        return places.containsKey(variable) || !(variable instanceof Expr.Counted counted)
                ? places.get(variable)
                : places.entrySet().stream()
                        .filter(place -> place.getKey() instanceof Expr.Counted other
                                && !other.where().equals(Algebra.ONE)
                                && other.where(counted.where()).equals(counted))
                        .map(Map.Entry::getValue)
                        .min(Comparator.comparingInt(Span::start))
                        .orElseThrow();
    }

    /** For a place that takes only a plain number. */
    public Expr plain(Term term, Locals locals) {
        Expr formula = of(term, locals);
        return variableIn(formula)
                .map(variable ->
                        faulty(term, AttributeProblems.varies(placeOf(variable).text())))
                .orElse(formula);
    }

    /** A number or a text. */
    public Expr either(Term term, Locals locals) {
        return of(term, locals, kindOf(term));
    }

    private Kind kindOf(Term term) {
        if (isChoice(term)) {
            List<Argument> arguments = ((Use) term).getArguments();
            return common(arguments.get(1).getValue(), arguments.get(2).getValue());
        }
        return term instanceof TextLiteral ? Kind.TEXT : term instanceof AttributeUse ? Kind.EITHER : Kind.NUMBER;
    }

    private Kind common(Term first, Term second) {
        Kind kind = kindOf(first);
        return kind == Kind.EITHER ? kindOf(second) : kind;
    }

    private static boolean isChoice(Term term) {
        return term instanceof Use use
                && use.getArguments().size() == 3
                && use.getTarget() instanceof NumericFunction function
                && BuiltIns.implementation(function) == MathFunction.IF;
    }

    private Expr of(Term term, Locals locals, Kind kind) {
        if (term instanceof AttributeUse use) {
            return locals.special(term).orElseGet(() -> attribute(use, kind));
        }
        if (isChoice(term)) {
            return call((Use) term, locals, kind);
        }
        if (kind != Kind.TEXT) {
            return of(term, locals);
        }
        return term instanceof TextLiteral text
                ? new Expr.Text(Normalizer.normalize(text.getValue(), Normalizer.Form.NFC))
                : faulty(term, NameProblems.notText());
    }

    private Expr attribute(AttributeUse use, Kind kind) {
        if (!List.of("node", "source").contains(use.getEnd())) {
            session.report(
                    session.workspace
                            .fileOf(use)
                            .span(use, AstPackage.Literals.ATTRIBUTE_USE__END)
                            .orElseThrow(),
                    AttributeProblems.unknownEnd(use.getEnd()));
        }
        Expr attribute = new Expr.Attribute(
                Objects.requireNonNullElse(use.getAttribute(), use.getQuoted()),
                use.getEnd().equals("source") ? Expr.At.OTHER : Expr.At.HERE,
                kind);
        places.put(attribute, session.workspace.fileOf(use).spanWithinBrackets(use));
        return attribute;
    }

    public Expr of(Term term, Locals locals) {
        return locals.special(term).orElseGet(() -> usual(term, locals));
    }

    private Expr usual(Term term, Locals locals) {
        if (term instanceof AttributeUse use) {
            return attribute(use, Kind.NUMBER);
        }
        if (term instanceof Not not) {
            return Algebra.call(MathFunction.NOT, of(not.getOperand(), locals));
        }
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
            Kind kind = Operators.takesText(operation.getOperator())
                    ? common(operation.getLeft(), operation.getRight())
                    : Kind.NUMBER;
            Expr result = Operators.apply(
                    operation.getOperator(),
                    of(operation.getLeft(), locals, kind),
                    of(operation.getRight(), locals, kind));
            double coefficient = Algebra.coefficient(result);
            return Double.isFinite(coefficient)
                    ? result
                    : faulty(term, NameProblems.notFinite("this number", coefficient));
        }
        if (term instanceof Use use) {
            return Trees.isCalled(use) ? call(use, locals, Kind.NUMBER) : named(session.link(use), locals);
        }
        if (term instanceof Count count) {
            return locals.count(count).orElseGet(() -> counts.of(count, locals));
        }
        if (term instanceof TextLiteral text) {
            return calendars.time(text).orElseGet(() -> faulty(term, NameProblems.notANumber("text")));
        }
        return counts.of(term, locals);
    }

    Expr placed(Expr variable, Span place) {
        places.put(variable, place);
        return variable;
    }

    public Expr named(Link name, Locals locals) {
        if (locals.guessed().containsKey(name.text())) {
            session.names.mention(name.span(), locals.guessed().get(name.text()));
            return new Expr.Parameter(name.text(), false);
        }
        Named target = session.follow(name).orElse(null);
        if (target instanceof ParameterDecl declaration) {
            return parameters.get(declaration).orElse(Algebra.ZERO);
        }
        if (target instanceof OutputStatement output) {
            return output(output).orElse(Algebra.ZERO);
        }
        if (target instanceof Constant && name.text().equals(BuiltIns.PEOPLE)) {
            return Expr.Parameter.PEOPLE;
        }
        if (target instanceof Constant && List.of(BuiltIns.R0, BuiltIns.SIZE).contains(name.text())) {
            return faulty(
                    (Term) name.owner(),
                    NameProblems.notANumber("a result, which only the goal and its condition can have"));
        }
        if (target instanceof Constant) {
            return name.text().equals(BuiltIns.TIME)
                    ? placed(new Expr.Time(true), name.span())
                    : Algebra.call(MathFunction.PI);
        }
        if (target != null) {
            return target instanceof Formal formal
                    ? locals.formal(formal)
                    : new Expr.Parameter(target.getName(), false);
        }
        if (isCompartmentInRate(name)) {
            session.report(name.span(), ModelProblems.compartmentInRate(name.text()));
        } else if (isCompartmentForShare(name)) {
            session.report(name.span(), StudyProblems.bareCompartment(name.text()));
        } else {
            session.unknown(
                    name,
                    Lists.join(
                            List.copyOf(locals.guessed().keySet()),
                            Trees.names(ParsedFile.ofKind(session.candidates(name), Parameter.class))));
        }
        return Algebra.ZERO;
    }

    /** Whether it names a compartment in a place that takes shares. */
    private boolean isCompartmentForShare(Link name) {
        EObject use = name.owner();
        ChangeStatement change = EcoreUtil2.getContainerOfType(use, ChangeStatement.class);
        boolean takesShares = EcoreUtil2.getContainerOfType(use, OutputStatement.class) != null
                || EcoreUtil2.getContainerOfType(use, Observation.class) != null
                || (change != null
                        && change.getCondition() != null
                        && EcoreUtil.isAncestor(change.getCondition(), use));
        return takesShares
                && session.scope(use, AstPackage.Literals.COUNT__MEMBERS)
                        .find(name.text())
                        .isPresent();
    }

    private boolean isCompartmentInRate(Link name) {
        TransitionDecl transition = EcoreUtil2.getContainerOfType(name.owner(), TransitionDecl.class);
        return transition != null
                && session.scope(transition, AstPackage.Literals.TRANSITION_DECL__BY)
                        .find(name.text())
                        .isPresent();
    }

    /** A call of a function. {@code kind} is the type of the branches if it is an {@code if}. */
    private Expr call(Use use, Locals locals, Kind kind) {
        Link name = session.link(use);
        if (session.follow(name).orElse(null) instanceof SeriesForm) {
            return tables.series(use)
                    .map(found -> placed(found, session.workspace.fileOf(use).spanWithinBrackets(use)))
                    .orElse(Algebra.ZERO);
        }
        if (!(session.follow(name).orElse(null) instanceof NumericFunction target)) {
            List<String> known = Lists.join(
                    Trees.names(ParsedFile.ofKind(session.candidates(name), NumericFunction.class)),
                    List.of(Form.SERIES.name()));
            session.report(name.span(), NameProblems.unknown("function", name.text(), known));
            return Algebra.ZERO;
        }
        MathFunction function = BuiltIns.implementation(target);
        List<Expr> arguments = IntStream.range(0, use.getArguments().size())
                .mapToObj(k -> of(use.getArguments().get(k).getValue(), locals, k == 0 ? Kind.NUMBER : kind))
                .toList();
        boolean takesMany = function == MathFunction.MIN || function == MathFunction.MAX;
        boolean fits =
                takesMany ? arguments.size() >= 2 && arguments.size() <= 100 : arguments.size() == function.arity();
        if (!fits || !use.getArguments().stream().allMatch(Arguments::isBare)) {
            return faulty(use, NameProblems.wrongShape(name.text(), BuiltIns.signature(function)));
        }
        return !takesMany
                ? Algebra.call(function, arguments.toArray(Expr[]::new))
                : arguments.stream()
                        .reduce((a, b) -> Algebra.call(function, a, b))
                        .orElseThrow();
    }

    Expr faulty(Term term, Problem problem) {
        session.report(session.workspace.fileOf(term).spanWithinBrackets(term), problem);
        return Algebra.ZERO;
    }

    /** The parameters of a scheme or closure with their defaults, each default after those that it uses. */
    public List<CheckedScheme.Slot> slots(List<Formal> formals) {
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
