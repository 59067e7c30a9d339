package org.epigraph.language.validation.declarations;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.NetworkForm;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Memo;
import org.epigraph.language.validation.context.Session;
import org.epigraph.language.validation.formulas.FormArguments;
import org.epigraph.language.validation.formulas.Formulas;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;

/** Checks networks, and loads those that are needed. */
public final class NetworkCheck {
    private static final int MAX_DEGREES = 2_500;
    private static final int MAX_LAYERS = 100;

    /** A network that is ready. */
    public record Loaded(CheckedModel.Placed placed, Contacts contacts) {}

    private final Session session;
    private final Formulas formulas;
    private final FormArguments arguments;
    private final Memo<NetworkDecl, NetworkTerm> terms;
    private final Map<Use, Optional<Loaded>> attempts = new HashMap<>();
    private final Map<String, Network> loaded = new LinkedHashMap<>();
    private boolean allReady = true;

    public NetworkCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
        this.arguments = new FormArguments(session, formulas, this::read);
        this.terms = new Memo<>(session, "network", declaration -> read(declaration.getValue()));
    }

    public Map<String, Network> loaded() {
        return loaded;
    }

    public boolean allReady() {
        return allReady;
    }

    public Optional<NetworkTerm> term(NetworkDecl declaration) {
        return terms.get(declaration);
    }

    public Optional<Loaded> load(NetworkDecl declaration) {
        Optional<Loaded> network =
                term(declaration).flatMap(term -> load(declaration.getName(), term, declaration.getValue()));
        network.ifPresent(ready -> session.names.describe(
                session.workspace.declared(declaration),
                () -> "network `" + ready.placed().name() + "`: "
                        + ready.contacts().brief()));
        return session.require(network);
    }

    /** The network after a model's {@code on}. Without {@code loads}, it is only checked. */
    public Optional<Loaded> of(Use use, boolean loads) {
        Optional<NetworkTerm> term = session.sound(() -> read(use));
        if (!loads) {
            session.fail();
            return Optional.empty();
        }
        Optional<NetworkDecl> declared = session.link(use).target(NetworkDecl.class);
        return session.require(term.flatMap(found -> declared.isPresent()
                ? load(declared.get())
                : load(session.span(use).text().replaceAll("\\s+", " "), found, use)));
    }

    private Optional<Loaded> load(String name, NetworkTerm term, Use place) {
        return attempts.computeIfAbsent(place, key -> {
            Network network = term.at(formulas::value);
            try {
                Optional<Contacts> contacts = session.options.loader().load(network);
                allReady &= contacts.isPresent();
                contacts.ifPresent(ready -> {
                    loaded.put(name, network);
                    ready.notes().forEach(note -> session.report(place, NameProblems.note(note)));
                });
                return contacts.map(ready -> new Loaded(new CheckedModel.Placed(name, term), ready));
            } catch (EpigraphException e) {
                session.report(place, Problem.of(e, Code.BAD_NETWORK));
                return Optional.empty();
            }
        });
    }

    /** Null after a fault. */
    private NetworkTerm read(Use use) {
        Link name = session.link(use);
        Named target = session.follow(name).orElse(null);
        if (target instanceof NetworkDecl declaration) {
            return term(declaration).orElse(null);
        }
        if (!(target instanceof NetworkForm builtIn)) {
            List<String> calls = Trees.isCalled(use)
                    ? List.of()
                    : Form.ALL.stream().map(form -> form.name() + "()").toList();
            session.unknown(name, Lists.join(Trees.names(session.candidates(name)), calls));
            return null;
        }
        Form form = BuiltIns.implementation(builtIn);
        return new NetworkTerm(form.name(), form.labelled() ? labelled(use, form) : arguments.named(use, form));
    }

    private Map<String, Object> labelled(Use use, Form form) {
        boolean layers = form.name().equals(Form.LAYERS);
        Problem shape = NameProblems.wrongShape(
                form.name(),
                layers ? "layers(casual: ..., close: ...)" : "degrees(2: 850, 3: 100), with whole degrees");
        int most = layers ? MAX_LAYERS : MAX_DEGREES;
        if (use.getArguments().isEmpty() || use.getArguments().size() > most) {
            session.report(
                    session.link(use).span(),
                    use.getArguments().isEmpty() ? shape : NameProblems.tooMany(form.name(), most));
        }
        Map<String, Object> values = new LinkedHashMap<>();
        Map<String, Argument> seen = new HashMap<>();
        for (Argument argument : use.getArguments()) {
            if (layers
                    && argument.getLabel() == null
                    && Arguments.word(session, argument)
                            .filter(word -> word.text().equals(Form.NODES))
                            .isPresent()
                    && seen.putIfAbsent(Form.NODES, argument) == null) {
                session.follow(session.link(argument));
                values.put(Form.NODES, arguments.value(argument.getValue(), Form.TABLE));
                continue;
            }
            if (layers
                    ? argument.getLabel() == null || !(argument.getValue() instanceof Use)
                    : Arguments.degree(session, argument).isEmpty()) {
                session.report(argument, shape);
                continue;
            }
            String label = layers
                    ? argument.getLabel()
                    : Integer.toString(Arguments.degree(session, argument).getAsInt());
            if (seen.putIfAbsent(label, argument) != null) {
                session.report(
                        argument,
                        NameProblems.duplicate(layers ? "layer" : "degree", label, session.span(seen.get(label))));
            }
            if (layers) {
                Arguments.word(session, argument).ifPresent(session::mentionLayer);
            }
            values.put(
                    label,
                    layers
                            ? read((Use) argument.getValue())
                            : arguments.number(
                                    argument.getValue(),
                                    Option.number(label + ":", 0, 1e15, "the count or share of that degree")));
        }
        return values;
    }
}
