package org.epigraph.language.validation.context;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.language.ast.Named;
import org.epigraph.language.diagnostics.NameProblems;

/** Checks each declaration once, on first demand, and catches those that are defined by themselves. */
public final class Memo<D extends Named, T> {
    /** Keeps the recursion through definitions well inside the stack. */
    private static final int MAX_CHAIN = 100;

    private final Session session;
    private final String kind;

    private final Function<D, T> check;
    private final Map<D, Optional<T>> done = new HashMap<>();
    private final List<D> open = new ArrayList<>();

    public Memo(Session session, String kind, Function<D, T> check) {
        this.session = session;
        this.kind = kind;

        this.check = check;
    }

    /** Empty if the declaration has a fault; the caller then fails too, without a message of its own. */
    public Optional<T> get(D declaration) {
        if (!done.containsKey(declaration)) {
            if (open.contains(declaration) || open.size() >= MAX_CHAIN) {
                List<D> cycle = open.subList(Math.max(0, open.indexOf(declaration)), open.size());
                session.report(
                        session.nameSpan(declaration),
                        open.contains(declaration)
                                ? NameProblems.cyclic(
                                        kind,
                                        Stream.concat(cycle.stream(), Stream.of(declaration))
                                                .map(Named::getName)
                                                .toList())
                                : NameProblems.chainTooLong(MAX_CHAIN));
                return Optional.empty();
            }
            open.add(declaration);
            done.put(declaration, session.sound(() -> check.apply(declaration)));
            open.remove(open.size() - 1);
        }
        return session.require(done.get(declaration));
    }
}
