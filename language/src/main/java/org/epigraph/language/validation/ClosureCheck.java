package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Name;
import org.epigraph.language.ast.Use;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Closures;
import org.epigraph.language.closures.OwnClosure;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Checks users' closures, and the closures that models name. */
final class ClosureCheck {
    private static final Map<String, String> GIVEN = Map.of(
            OwnClosure.MEAN_DEGREE.name(), "`n`: the mean degree", OwnClosure.SIZE.name(), "`N`: the number of nodes");

    private final Session session;
    private final Formulas formulas;
    private final Memo<ClosureDecl, OwnClosure> own;

    ClosureCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.own = new Memo<>(session, "closure", ClosureDecl::getName, this::read);
    }

    Optional<OwnClosure> check(ClosureDecl declaration) {
        return own.get(declaration);
    }

    private OwnClosure read(ClosureDecl declaration) {
        Span whole = session.span(declaration);
        session.names.describe(session.workspace.declared(declaration), () -> "```epigraph\n" + whole.text() + "\n```");
        if (!declaration.getBase().getText().equals("pairwise")) {
            session.report(
                    declaration.getBase(),
                    ModelProblems.badBase(declaration.getBase().getText()));
        }
        Map<String, Declared> parameters = session.declare(
                declaration.getFormals().stream().map(Formal::getName).toList(), Declared.Kind.PARAMETER);
        parameters.values().stream()
                .filter(parameter -> GIVEN.containsKey(parameter.name()))
                .forEach(parameter -> session.report(
                        ModelProblems.shadowsGiven(parameter.name()).at(parameter.place())));
        List<Name> members = declaration.getTriple().getMembers();
        if (members.size() != 3
                || members.stream().map(Name::getText).distinct().count() != 3) {
            session.report(declaration.getTriple(), ModelProblems.badTriple());
            return null;
        }
        List<CheckedScheme.Slot> slots = formulas.slots(declaration.getFormals(), parameters);
        Triple locals = new Triple(Formulas.Locals.of(parameters), session.declare(members, Declared.Kind.COMPARTMENT));
        Optional<Expr> formula = session.sound(() -> formulas.of(declaration.getValue(), locals));
        parameters.values().stream()
                .filter(parameter ->
                        formula.isPresent() && !session.names.isUsed(parameter) && !GIVEN.containsKey(parameter.name()))
                .forEach(parameter ->
                        session.report(NameProblems.unused(parameter.name()).at(parameter.place())));
        return new OwnClosure(declaration.getName().getText(), slots, formula.orElse(Algebra.ZERO));
    }

    /** The names inside a closure's formula. */
    private final class Triple implements Formulas.Locals {
        private final Formulas.Locals parameters;
        private final Map<String, Declared> members;

        Triple(Formulas.Locals parameters, Map<String, Declared> members) {
            this.parameters = parameters;
            this.members = members;
        }

        @Override
        public Optional<Expr> find(Name name, Session current) {
            if (GIVEN.containsKey(name.getText())) {
                current.builtIn(name, Declared.Kind.OPTION, "closure.", GIVEN.get(name.getText()));
                return Optional.of(new Expr.Parameter(name.getText(), false));
            }
            return parameters.find(name, current);
        }

        @Override
        public Collection<String> names() {
            return Lists.join(List.copyOf(parameters.names()), List.copyOf(new TreeSet<>(GIVEN.keySet())));
        }

        @Override
        public Optional<Expr> count(Count count) {
            if (count.getMembers().size() > 2) {
                session.report(count, ModelProblems.badCount());
            }
            List<Integer> places = new ArrayList<>();
            for (Name member : count.getMembers()) {
                if (members.containsKey(member.getText())) {
                    session.names.mention(session.span(member), members.get(member.getText()));
                } else {
                    session.report(
                            member, ModelProblems.unknownMember(member.getText(), List.copyOf(members.keySet())));
                }
                places.add(Math.max(0, List.copyOf(members.keySet()).indexOf(member.getText())));
            }
            return Optional.of(OwnClosure.count(places));
        }
    }

    private ClosureUse useOwn(
            Use use, ClosureDecl declaration, Formulas.Locals locals, Optional<ToDoubleFunction<Expr>> values) {
        Optional<OwnClosure> closure = check(declaration);
        Map<String, Expr> given = new HashMap<>();
        Optional<Boolean> sound = session.sound(() -> {
            Arguments.matchSlots(session, use, declaration.getFormals()).forEach((name, argument) -> {
                given.put(name, formulas.of(argument.getValue(), locals));
                values.map(value -> value.applyAsDouble(given.get(name)))
                        .filter(value -> !Double.isFinite(value))
                        .ifPresent(value -> session.report(
                                argument, NameProblems.notFinite("the parameter `" + name + "`", value)));
            });
            return true;
        });
        return sound.flatMap(any -> closure)
                .map(found -> new ClosureUse(found.name(), found, found.completed(given)))
                .orElse(null);
    }

    /** Null after a fault. {@code values} is empty if the model's parameters are not known. */
    ClosureUse use(Use use, Formulas.Locals locals, Optional<ToDoubleFunction<Expr>> values) {
        Optional<Declaration> declared = session.find(use.getName(), Declared.Kind.CLOSURE);
        if (declared.isPresent()) {
            return useOwn(use, (ClosureDecl) declared.get(), locals, values);
        }
        String name = use.getName().getText();
        ClosureKind kind = Closures.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElse(null);
        if (kind == null) {
            session.unknown(
                    use.getName(),
                    "closure",
                    Lists.join(
                            Closures.ALL.stream().map(ClosureKind::name).toList(),
                            session.visibleNames(use, Declared.Kind.CLOSURE)));
            return null;
        }
        session.builtIn(use.getName(), Declared.Kind.CLOSURE, "", "closure `" + name + "`\n\n" + kind.assumption());
        Map<String, Argument> matched = Arguments.match(session, use, use.getArguments(), kind.options());
        Map<String, Expr> arguments = new LinkedHashMap<>();
        for (Option option : kind.options()) {
            Optional.ofNullable(matched.get(option.name()))
                    .map(Argument::getValue)
                    .ifPresent(term -> session.sound(() -> formulas.of(term, locals))
                            .ifPresent(formula -> {
                                arguments.put(option.name(), formula);
                                values.map(value -> value.applyAsDouble(formula))
                                        .filter(value ->
                                                option.expectation(value).isPresent())
                                        .ifPresent(value -> session.report(
                                                term, NameProblems.wrongValue(option, Numbers.text(value))));
                            }));
        }
        return new ClosureUse(name, kind, arguments);
    }
}
