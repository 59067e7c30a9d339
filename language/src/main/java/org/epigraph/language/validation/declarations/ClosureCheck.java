package org.epigraph.language.validation.declarations;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.Count;
import org.epigraph.language.ast.Named;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.pairs.OwnClosure;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.ClosureUse;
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
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** Checks users' closures, and the closures that models name. */
public final class ClosureCheck {
    private static final Set<String> GIVEN = Set.of(OwnClosure.MEAN_DEGREE.name(), OwnClosure.SIZE.name());

    private final Session session;
    private final Formulas formulas;
    private final Memo<ClosureDecl, OwnClosure> own;

    public ClosureCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.own = new Memo<>(session, "closure", this::read);
    }

    public Optional<OwnClosure> check(ClosureDecl declaration) {
        return own.get(declaration);
    }

    private OwnClosure read(ClosureDecl declaration) {
        Span whole = session.span(declaration);
        session.names.describe(session.workspace.declared(declaration), () -> "```epigraph\n" + whole.text() + "\n```");
        Link base = session.link(declaration);
        if (base.target().filter(target -> target.getName().equals("pairwise")).isEmpty()) {
            session.report(base.span(), ModelProblems.badBase(base.text()));
        }
        Map<String, Declared> parameters = session.declare(declaration.getFormals());
        parameters.values().stream()
                .filter(parameter -> GIVEN.contains(parameter.name()))
                .forEach(parameter -> session.report(
                        ModelProblems.shadowsGiven(parameter.name()).at(parameter.place())));
        List<Compartment> members = declaration.getTriple().getMembers();
        if (members.size() != 3
                || members.stream().map(Named::getName).distinct().count() != 3) {
            session.report(declaration.getTriple(), ModelProblems.badTriple());
            return null;
        }
        List<CheckedScheme.Slot> slots = formulas.slots(declaration.getFormals());
        session.declare(members);
        Counts locals = new Counts(members);
        Optional<Expr> formula = session.sound(() -> formulas.plain(declaration.getValue(), locals));
        parameters.values().stream()
                .filter(parameter ->
                        formula.isPresent() && !session.names.isUsed(parameter) && !GIVEN.contains(parameter.name()))
                .forEach(parameter ->
                        session.report(NameProblems.unused(parameter.name()).at(parameter.place())));
        return new OwnClosure(declaration.getName(), slots, formula.orElse(Algebra.ZERO));
    }

    /** The counts in a closure's formula. */
    private final class Counts implements Formulas.Locals {
        private final List<Compartment> members;

        Counts(List<Compartment> members) {
            this.members = members;
        }

        @Override
        public Optional<Expr> count(Count count) {
            if (count.getMembers().size() > 2 || count.getCondition() != null) {
                session.report(count, ModelProblems.badCount());
            }
            List<Integer> places = new ArrayList<>();
            for (Link member : session.links(count, AstPackage.Literals.COUNT__MEMBERS)) {
                if (session.follow(member).isEmpty()) {
                    session.report(member.span(), ModelProblems.unknownMember(member.text(), Trees.names(members)));
                }
                places.add(
                        member.target(Compartment.class).map(members::indexOf).orElse(0));
            }
            return Optional.of(OwnClosure.count(places));
        }
    }

    private ClosureUse useOwn(
            ClosureCall use, ClosureDecl declaration, Formulas.Locals locals, Optional<ToDoubleFunction<Expr>> values) {
        Optional<OwnClosure> closure = check(declaration);
        Map<String, Expr> given = new HashMap<>();
        Optional<Boolean> sound = session.sound(() -> {
            Arguments.matchSlots(session, use, declaration.getFormals()).forEach((name, argument) -> {
                given.put(name, formulas.plain(argument.getValue(), locals));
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

    /** Every closure that could stand in this place by its name alone. */
    public List<ClosureUse> withoutArguments(ClosureCall place) {
        List<ClosureDecl> declared = ParsedFile.ofKind(session.candidates(session.link(place)), ClosureDecl.class);
        return Stream.concat(
                        Closures.ALL.stream()
                                .filter(kind -> !Trees.names(declared).contains(kind.name()))
                                .map(kind -> new ClosureUse(kind.name(), kind, Map.of())),
                        declared.stream()
                                .filter(declaration ->
                                        declaration.getFormals().stream().allMatch(formal -> formal.getValue() != null))
                                .flatMap(declaration -> check(declaration).stream())
                                .map(found -> new ClosureUse(found.name(), found, found.completed(Map.of()))))
                .toList();
    }

    /** Null after a fault. {@code values} is empty if the model's parameters are not known. */
    public ClosureUse use(ClosureCall use, Formulas.Locals locals, Optional<ToDoubleFunction<Expr>> values) {
        Link name = session.link(use);
        Named target = session.follow(name).orElse(null);
        if (target instanceof ClosureDecl declaration) {
            return useOwn(use, declaration, locals, values);
        }
        if (!(target instanceof BuiltInClosure builtIn)) {
            List<Named> known = session.candidates(name);
            session.unknown(
                    name,
                    Lists.join(
                            Trees.names(ParsedFile.ofKind(known, BuiltInClosure.class)),
                            Trees.names(ParsedFile.ofKind(known, ClosureDecl.class))));
            return null;
        }
        ClosureKind kind = BuiltIns.implementation(builtIn);
        Map<String, Argument> matched = Arguments.match(session, use, use.getArguments(), kind.options());
        Map<String, Expr> arguments = new LinkedHashMap<>();
        for (Option option : kind.options()) {
            Optional.ofNullable(matched.get(option.name()))
                    .map(Argument::getValue)
                    .ifPresent(term -> session.sound(() -> formulas.plain(term, locals))
                            .ifPresent(formula -> {
                                arguments.put(option.name(), formula);
                                values.map(value -> value.applyAsDouble(formula))
                                        .filter(value ->
                                                option.expectation(value).isPresent())
                                        .ifPresent(value -> session.report(
                                                term, NameProblems.wrongValue(option, Numbers.text(value))));
                            }));
        }
        return new ClosureUse(kind.name(), kind, arguments);
    }
}
