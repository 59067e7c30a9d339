package org.epigraph.language.validation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.scoping.Declared;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.graph.forms.Option;

/** Matches the named arguments of a call with what the callee takes. */
final class Arguments {
    private Arguments() {}

    static boolean isBare(Argument argument) {
        return argument.getName() == null && argument.getKey() == null;
    }

    /** Reports what is unknown, unnamed, repeated or missing, and returns the rest by name. */
    static Map<String, Argument> match(
            Session session, Use use, List<Argument> given, List<String> known, List<String> required) {
        String owner = use.getName().getText();
        Map<String, Argument> matched = new LinkedHashMap<>();
        List<String> missing = new ArrayList<>(required);
        for (Argument argument : given) {
            if (argument.getName() == null || argument.isLabelled()) {
                session.report(use, NameProblems.unnamedArgument(owner, known));
                missing.clear();
                continue;
            }
            String name = argument.getName().getText();
            if (!known.contains(name)) {
                Problem problem = NameProblems.unknownArgument(owner, name, known);
                missing.removeAll(problem.replacements());
                session.report(argument.getName(), problem);
            } else if (matched.putIfAbsent(name, argument) != null) {
                session.report(
                        argument.getName(), NameProblems.duplicate("argument", name, session.span(matched.get(name))));
            }
        }
        missing.removeAll(matched.keySet());
        if (!missing.isEmpty()) {
            Span call = session.span(use);
            String added = missing.stream().map(name -> name + " = 1").collect(Collectors.joining(", "));
            int place = use.isCalled() ? call.end() - 1 : call.end();
            session.report(NameProblems.missingArguments(owner, missing)
                    .at(session.span(use.getName()))
                    .withFix(
                            "Add " + String.join(", ", missing),
                            call.source().span(place, place),
                            !use.isCalled()
                                    ? "(" + added + ")"
                                    : use.getArguments().isEmpty() ? added : ", " + added));
        }
        return matched;
    }

    /** For a built-in form or closure. */
    static Map<String, Argument> match(Session session, Use use, List<Argument> given, List<Option> options) {
        Map<String, Argument> matched = match(
                session,
                use,
                given,
                options.stream().map(Option::name).toList(),
                options.stream().filter(Option::required).map(Option::name).toList());
        options.stream()
                .filter(option -> matched.containsKey(option.name()))
                .forEach(option -> session.builtIn(
                        matched.get(option.name()).getName(),
                        Declared.Kind.OPTION,
                        use.getName().getText() + ".",
                        "`" + option.name() + "`: " + option.meaning() + " (" + option.expected() + ")"));
        return matched;
    }

    /** For a scheme or a user's closure. */
    static Map<String, Argument> matchSlots(Session session, Use use, List<Formal> formals) {
        Map<String, Argument> matched = match(
                session,
                use,
                use.getArguments(),
                formals.stream().map(formal -> formal.getName().getText()).toList(),
                formals.stream()
                        .filter(formal -> formal.getValue() == null)
                        .map(formal -> formal.getName().getText())
                        .toList());
        for (Formal formal : formals) {
            String name = formal.getName().getText();
            if (matched.containsKey(name)) {
                session.names.label(
                        session.span(matched.get(name).getName()),
                        new Declared(Declared.Kind.PARAMETER, name, session.span(formal.getName())));
            }
        }
        return matched;
    }

    /** The degree in {@code 3: ...}, if that is what the argument is. */
    static OptionalInt degree(Argument argument) {
        boolean whole =
                argument.getKey() != null && argument.getKey().getDigits().matches("\\d{1,6}");
        return whole ? OptionalInt.of(Integer.parseInt(argument.getKey().getDigits())) : OptionalInt.empty();
    }
}
