package org.epigraph.language.validation.declarations;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.InfectedList;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.Memo;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.scheme.Scheme;

/** Checks schemes. */
public final class SchemeCheck {
    public static final int MAX_COMPARTMENTS = 100;
    public static final int MAX_TRANSITIONS = 1_000;

    private final Session session;
    private final Formulas formulas;
    private final Memo<SchemeDecl, CheckedScheme> schemes;

    /** The compartments of each scheme, even of one that has faults. */
    private final Map<SchemeDecl, Map<String, Declared>> compartmentsOf = new HashMap<>();

    private final Map<SchemeDecl, Set<Integer>> seeded = new HashMap<>();

    public SchemeCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.schemes = new Memo<>(session, "scheme", this::read);
    }

    public Optional<CheckedScheme> check(SchemeDecl declaration) {
        return schemes.get(declaration);
    }

    public void noteSeeded(SchemeDecl declaration, Collection<Integer> compartments) {
        seeded.computeIfAbsent(declaration, key -> new TreeSet<>()).addAll(compartments);
    }

    public void warnOfUnreachable(SchemeDecl declaration) {
        check(declaration).ifPresent(scheme -> {
            noteSeeded(declaration, List.of(0));
            Set<Integer> reached = scheme.structure().reachableFrom(seeded.get(declaration), any -> true);
            List<Declared> compartments =
                    List.copyOf(compartmentsOf.get(declaration).values());
            IntStream.range(0, scheme.size())
                    .filter(c -> !reached.contains(c))
                    .mapToObj(compartments::get)
                    .forEach(lost -> session.report(
                            ModelProblems.unreachable(lost.name()).at(lost.place())));
        });
    }

    private CheckedScheme read(SchemeDecl declaration) {
        String name = declaration.getName();
        Span whole = session.span(declaration);
        session.names.describe(session.workspace.declared(declaration), () -> "```epigraph\n" + whole.text() + "\n```");
        Map<String, Declared> parameters = session.declare(declaration.getFormals());
        Map<String, Declared> compartments = session.declare(Trees.compartments(declaration));
        compartmentsOf.put(declaration, compartments);
        if (session.isDamaged(declaration)) {
            session.fail();
        }
        List<TransitionDecl> transitions = ParsedFile.ofKind(declaration.getMembers(), TransitionDecl.class);
        if (compartments.isEmpty() || compartments.size() > MAX_COMPARTMENTS || transitions.size() > MAX_TRANSITIONS) {
            session.report(
                    session.nameSpan(declaration),
                    compartments.isEmpty()
                            ? ModelProblems.lacksList(name, "compartments", "S, I, R")
                            : NameProblems.tooMany(
                                    "compartments, or " + MAX_TRANSITIONS + " transitions", MAX_COMPARTMENTS));
            return null;
        }
        List<String> layers =
                List.copyOf(session.declare(Trees.layers(declaration)).keySet());
        Trees.layers(declaration).forEach(layer -> session.mentionLayer(session.nameSpan(layer)));
        List<CheckedScheme.Slot> slots = formulas.slots(declaration.getFormals());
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

    private Set<Integer> infected(SchemeDecl declaration) {
        List<Link> listed = ParsedFile.ofKind(declaration.getMembers(), InfectedList.class).stream()
                .flatMap(list -> session.links(list, AstPackage.Literals.INFECTED_LIST__COMPARTMENTS).stream())
                .toList();
        if (listed.isEmpty()) {
            session.report(
                    session.nameSpan(declaration), ModelProblems.lacksList(declaration.getName(), "infected", "I"));
        }
        Set<Integer> infected = new TreeSet<>();
        Map<String, Span> seen = new HashMap<>();
        for (Link name : listed) {
            int compartment = compartment(name, declaration);
            infected.add(compartment);
            if (compartment == 0) {
                session.report(name.span(), ModelProblems.firstIsInfected(name.text()));
            } else if (seen.putIfAbsent(name.text(), name.span()) != null) {
                session.report(
                        name.span(),
                        NameProblems.duplicate("infected compartment", name.text(), seen.get(name.text())));
            }
        }
        return infected;
    }

    private CheckedScheme.Move move(TransitionDecl transition, SchemeDecl scheme, List<String> layers) {
        Link source = session.link(transition, AstPackage.Literals.TRANSITION_DECL__FROM);
        Link target = session.link(transition, AstPackage.Literals.TRANSITION_DECL__TO);
        Optional<Link> by = session.links(transition, AstPackage.Literals.TRANSITION_DECL__BY).stream()
                .findFirst();
        Optional<Link> via = session.links(transition, AstPackage.Literals.TRANSITION_DECL__VIA).stream()
                .findFirst();
        int from = compartment(source, scheme);
        int to = compartment(target, scheme);
        if (from == to && from >= 0) {
            session.report(target.span(), ModelProblems.goesNowhere(target.text()));
        }
        via.ifPresent(layer -> {
            if (by.isEmpty()) {
                session.report(layer.span(), ModelProblems.layerWithoutContact());
            } else if (layer.target().isEmpty()) {
                session.report(layer.span(), NameProblems.unknown("layer", layer.text(), layers));
            } else {
                session.mentionLayer(layer.span());
            }
        });
        Optional<Expr> rate = session.sound(() -> formulas.of(transition.getRate(), Formulas.Locals.NONE));
        CheckedScheme.Move move = new CheckedScheme.Move(
                by.map(cause -> Transition.contact(
                                from,
                                to,
                                1,
                                compartment(cause, scheme),
                                via.map(Link::text).orElse("")))
                        .orElse(Transition.spontaneous(from, to, 1)),
                rate.orElse(Algebra.ZERO),
                session.span(transition.getRate()));
        if (Algebra.parameters(move.rate()).isEmpty() && Algebra.isFixed(move.rate())) {
            Scheme alone = new Scheme(
                    List.of(source.text(), target.text()),
                    Set.of(),
                    List.of(Transition.spontaneous(0, 1, formulas.value(move.rate()))));
            Rates.breaches(alone, false, any -> 1)
                    .forEach(breach ->
                            session.report(transition.getRate(), ModelProblems.badRate(breach, List.of(), "")));
        }
        return move;
    }

    /** The compartment's number, or -1 after reporting that there is none of this name. */
    public int compartment(Link name, SchemeDecl scheme) {
        Map<String, Declared> compartments = compartmentsOf.get(scheme);
        if (session.follow(name).isPresent()) {
            return List.copyOf(compartments.keySet()).indexOf(name.text());
        }
        if (session.isDamaged(scheme) || compartments.isEmpty()) {
            session.fail();
            return -1;
        }
        Diagnostic unknown = NameProblems.unknown("compartment", name.text(), compartments.keySet())
                .at(name.span());
        Span last =
                List.copyOf(compartments.values()).get(compartments.size() - 1).place();
        session.report(
                last.source().equals(unknown.span().source())
                        ? unknown.withFix(
                                "Add the compartment " + name.text(),
                                last.source().span(last.end(), last.end()),
                                ", " + name.text())
                        : unknown);
        return -1;
    }
}
