package org.epigraph.language.validation.context;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.Call;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Named;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.graph.forms.Option;

/** Matches the named arguments of a call with what the callee takes. */
public final class Arguments {
    private Arguments() {}

    public static boolean isBare(Argument argument) {
        return !isNamed(argument) && argument.getLabel() == null && argument.getKey() == null;
    }

    private static boolean isNamed(Argument argument) {
        return argument.eIsSet(AstPackage.Literals.ARGUMENT__PARAMETER);
    }

    /** The word before its {@code =} or {@code :}, if there is one. */
    public static Optional<Span> word(Session session, Argument argument) {
        return isNamed(argument)
                ? Optional.of(session.link(argument).span())
                : session.workspace.fileOf(argument).span(argument, AstPackage.Literals.ARGUMENT__LABEL);
    }

    /** Reports what is unknown, unnamed, repeated or missing, and returns the rest by name. */
    private static Map<String, Argument> match(
            Session session, Call call, List<Argument> given, List<String> known, List<String> required) {
        Link callee = session.link(call);
        Map<String, Argument> matched = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>(required);
        for (Argument argument : given) {
            if (!isNamed(argument)) {
                session.report(call, NameProblems.unnamedArgument(callee.text(), known));
                missing.clear();
                continue;
            }
            Link link = session.link(argument);
            Named parameter = link.target()
                    .filter(found -> known.contains(found.getName()))
                    .orElse(null);
            if (parameter == null) {
                Problem problem = NameProblems.unknownArgument(callee.text(), link.text(), known);
                missing.removeAll(problem.replacements());
                session.report(link.span(), problem);
            } else if (matched.putIfAbsent(link.text(), argument) != null) {
                session.report(
                        link.span(),
                        NameProblems.duplicate("argument", link.text(), session.span(matched.get(link.text()))));
            } else if (parameter instanceof Formal) {
                session.names.label(link.span(), session.workspace.declared(parameter));
            } else {
                session.follow(link);
            }
        }
        missing.removeAll(matched.keySet());
        if (!missing.isEmpty()) {
            Span whole = session.workspace.fileOf(call).spanWithinBrackets(call);
            boolean called = whole.text().endsWith(")");
            String added = missing.stream().map(name -> name + " = 1").collect(Collectors.joining(", "));
            int place = called ? whole.end() - 1 : whole.end();
            session.report(NameProblems.missingArguments(callee.text(), missing)
                    .at(callee.span())
                    .withFix(
                            "Add " + String.join(", ", missing),
                            whole.source().span(place, place),
                            !called ? "(" + added + ")" : call.getArguments().isEmpty() ? added : ", " + added));
        }
        return matched;
    }

    /** For a built-in form or closure. */
    public static Map<String, Argument> match(Session session, Call call, List<Argument> given, List<Option> options) {
        return match(
                session,
                call,
                given,
                options.stream().map(Option::name).toList(),
                options.stream().filter(Option::required).map(Option::name).toList());
    }

    /** For a scheme or a user's closure. */
    public static Map<String, Argument> matchSlots(Session session, Call call, List<Formal> formals) {
        return match(
                session,
                call,
                call.getArguments(),
                Trees.names(formals),
                Trees.names(formals.stream()
                        .filter(formal -> formal.getValue() == null)
                        .toList()));
    }

    /** The degree in {@code 3: ...}, if that is what the argument is. */
    public static OptionalInt degree(Session session, Argument argument) {
        boolean whole = argument.getKey() != null
                && session.span(argument.getKey()).text().matches("\\d{1,6}");
        return whole ? OptionalInt.of((int) argument.getKey().getValue()) : OptionalInt.empty();
    }
}
