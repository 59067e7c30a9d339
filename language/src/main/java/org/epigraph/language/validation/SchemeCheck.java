package org.epigraph.language.validation;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.CompartmentList;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.InfectedList;
import org.epigraph.language.ast.LayerList;
import org.epigraph.language.ast.Name;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.scheme.Scheme;

/** Checks schemes. */
final class SchemeCheck {
    private static final int MAX_COMPARTMENTS = 100;
    private static final int MAX_TRANSITIONS = 1_000;

    /** The names that a scheme declares; they are known even if it has faults. */
    record Names(Map<String, Declared> parameters, Map<String, Declared> compartments) implements Formulas.Locals {
        @Override
        public Optional<Expr> find(Name name, Session current) {
            return Formulas.Locals.of(parameters).find(name, current);
        }

        @Override
        public Collection<String> names() {
            return parameters.keySet();
        }

        @Override
        public boolean isCompartment(String name) {
            return compartments.containsKey(name);
        }
    }

    private final Session session;
    private final Formulas formulas;
    private final Memo<SchemeDecl, CheckedScheme> schemes;
    private final Map<SchemeDecl, Names> names = new HashMap<>();
    private final Map<SchemeDecl, Set<Integer>> seeded = new HashMap<>();

    SchemeCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.schemes = new Memo<>(session, "scheme", SchemeDecl::getName, this::read);
    }

    Optional<CheckedScheme> check(SchemeDecl declaration) {
        return schemes.get(declaration);
    }

    /** Known once the scheme has been checked. */
    Names names(SchemeDecl declaration) {
        return names.get(declaration);
    }

    void noteSeeded(SchemeDecl declaration, Collection<Integer> compartments) {
        seeded.computeIfAbsent(declaration, key -> new TreeSet<>()).addAll(compartments);
    }

    void warnOfUnreachable(SchemeDecl declaration) {
        check(declaration).ifPresent(scheme -> {
            noteSeeded(declaration, List.of(0));
            Set<Integer> reached = scheme.structure().reachableFrom(seeded.get(declaration), any -> true);
            List<Declared> compartments =
                    List.copyOf(names(declaration).compartments().values());
            IntStream.range(0, scheme.size())
                    .filter(c -> !reached.contains(c))
                    .mapToObj(compartments::get)
                    .forEach(lost -> session.report(
                            ModelProblems.unreachable(lost.name()).at(lost.place())));
        });
    }

    private CheckedScheme read(SchemeDecl declaration) {
        String name = declaration.getName().getText();
        Span whole = session.span(declaration);
        session.names.describe(session.workspace.declared(declaration), () -> "```epigraph\n" + whole.text() + "\n```");
        Map<String, Declared> parameters = session.declare(
                declaration.getFormals().stream().map(Formal::getName).toList(), Declared.Kind.PARAMETER);
        Map<String, Declared> compartments = session.declare(
                listed(declaration, CompartmentList.class, CompartmentList::getNames), Declared.Kind.COMPARTMENT);
        names.put(declaration, new Names(parameters, compartments));
        if (session.isDamaged(declaration)) {
            session.fail();
        }
        List<TransitionDecl> transitions = ParsedFile.ofKind(declaration.getMembers(), TransitionDecl.class);
        if (compartments.isEmpty() || compartments.size() > MAX_COMPARTMENTS || transitions.size() > MAX_TRANSITIONS) {
            session.report(
                    declaration.getName(),
                    compartments.isEmpty()
                            ? ModelProblems.lacksList(name, "compartments", "S, I, R")
                            : NameProblems.tooMany(
                                    "compartments, or " + MAX_TRANSITIONS + " transitions", MAX_COMPARTMENTS));
            return null;
        }
        List<Name> layerNames = listed(declaration, LayerList.class, LayerList::getNames);
        List<String> layers =
                List.copyOf(session.declare(layerNames, Declared.Kind.LAYER).keySet());
        layerNames.forEach(layer -> NetworkCheck.mentionLayer(session, layer));
        List<CheckedScheme.Slot> slots = formulas.slots(declaration.getFormals(), parameters);
        Set<Integer> infected = infected(declaration);
        Optional<List<CheckedScheme.Move>> moves = session.sound(() -> transitions.stream()
                .map(transition -> move(transition, declaration, layers))
                .toList());
        parameters.values().forEach(parameter -> {
            session.names.describe(parameter, () -> "parameter `" + parameter.name() + "` of the scheme " + name);
            if (moves.isPresent() && !session.names.isUsed(parameter)) {
                session.report(NameProblems.unused(parameter.name()).at(parameter.place()));
            }
        });
        List<String> order = List.copyOf(compartments.keySet());
        compartments
                .values()
                .forEach(compartment -> session.names.describe(
                        compartment,
                        () -> (infected.contains(order.indexOf(compartment.name())) ? "infected " : "")
                                + "compartment `" + compartment.name() + "` of the scheme " + name));
        return new CheckedScheme(name, slots, order, infected, layers, moves.orElse(List.of()));
    }

    private static <T> List<Name> listed(SchemeDecl declaration, Class<T> kind, Function<T, List<Name>> names) {
        return ParsedFile.ofKind(declaration.getMembers(), kind).stream()
                .flatMap(list -> names.apply(list).stream())
                .toList();
    }

    private Set<Integer> infected(SchemeDecl declaration) {
        List<Name> listed = listed(declaration, InfectedList.class, InfectedList::getNames);
        if (listed.isEmpty()) {
            session.report(
                    declaration.getName(),
                    ModelProblems.lacksList(declaration.getName().getText(), "infected", "I"));
        }
        Set<Integer> infected = new TreeSet<>();
        Map<String, Name> seen = new HashMap<>();
        for (Name name : listed) {
            int compartment = compartment(name, declaration);
            infected.add(compartment);
            if (compartment == 0) {
                session.report(name, ModelProblems.firstIsInfected(name.getText()));
            } else if (seen.putIfAbsent(name.getText(), name) != null) {
                session.report(
                        name,
                        NameProblems.duplicate(
                                "infected compartment", name.getText(), session.span(seen.get(name.getText()))));
            }
        }
        return infected;
    }

    private CheckedScheme.Move move(TransitionDecl transition, SchemeDecl scheme, List<String> layers) {
        int from = compartment(transition.getFrom(), scheme);
        int to = compartment(transition.getTo(), scheme);
        if (from == to && from >= 0) {
            session.report(
                    transition.getTo(),
                    ModelProblems.goesNowhere(transition.getTo().getText()));
        }
        Name via = transition.getVia();
        if (via != null && transition.getBy() == null) {
            session.report(via, ModelProblems.layerWithoutContact());
        } else if (via != null && !layers.contains(via.getText())) {
            session.report(via, NameProblems.unknown("layer", via.getText(), layers));
        } else if (via != null) {
            NetworkCheck.mentionLayer(session, via);
        }
        Optional<Expr> rate = session.sound(() -> formulas.of(transition.getRate(), names(scheme)));
        CheckedScheme.Move move = new CheckedScheme.Move(
                from,
                to,
                rate.orElse(Algebra.ZERO),
                transition.getBy() == null ? -1 : compartment(transition.getBy(), scheme),
                via == null ? "" : via.getText(),
                session.span(transition.getRate()));
        if (Algebra.parameters(move.rate()).isEmpty()) {
            Scheme alone = new Scheme(
                    List.of(transition.getFrom().getText(), transition.getTo().getText()),
                    Set.of(),
                    List.of(new Transition(0, 1, formulas.value(move.rate()), -1, "")));
            Rates.breaches(alone, false, any -> 1)
                    .forEach(breach ->
                            session.report(transition.getRate(), ModelProblems.badRate(breach, List.of(), "")));
        }
        return move;
    }

    /** The compartment's number, or -1 after reporting that there is none of this name. */
    int compartment(Name name, SchemeDecl scheme) {
        Map<String, Declared> compartments = names(scheme).compartments();
        Declared found = compartments.get(name.getText());
        if (found != null) {
            session.names.mention(session.span(name), found);
            return List.copyOf(compartments.keySet()).indexOf(name.getText());
        }
        if (session.isDamaged(scheme) || compartments.isEmpty()) {
            session.fail();
            return -1;
        }
        Diagnostic unknown = NameProblems.unknown("compartment", name.getText(), compartments.keySet())
                .at(session.span(name));
        Span last =
                List.copyOf(compartments.values()).get(compartments.size() - 1).place();
        session.report(
                last.source().equals(unknown.span().source())
                        ? unknown.withFix(
                                "Add the compartment " + name.getText(),
                                last.source().span(last.end(), last.end()),
                                ", " + name.getText())
                        : unknown);
        return -1;
    }
}
