package org.epigraph.cli.live;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.CompartmentList;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeCall;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.support.Numbers;

/** Where the parts of a model's picture stand in its text. */
record Places(Program program, CheckedModel model) {
    /** Text to put in place of a span. */
    record Edit(Span span, String text) {}

    /** The model that holds the offset, or one that uses the scheme there; else the one so named, or the first. */
    static Optional<CheckedModel> modelAt(Program program, int offset, String name) {
        ParsedFile file = program.file();
        Predicate<CheckedModel> named = model -> model.name().equals(name);
        Predicate<CheckedModel> around =
                model -> file.span(new Places(program, model).declaration()).touches(offset);
        Predicate<CheckedModel> using = model -> new Places(program, model)
                .scheme()
                .filter(scheme -> scheme.eResource().equals(file.tree().eResource())
                        && file.span(scheme).touches(offset))
                .isPresent();
        return Stream.<Predicate<CheckedModel>>of(around, using.and(named), using, named, any -> true)
                .flatMap(test -> program.models().stream().filter(test))
                .findFirst();
    }

    private ModelDecl declaration() {
        return program.file().declarations(ModelDecl.class).stream()
                .filter(each -> each.getName().equals(model.name()))
                .findFirst()
                .orElseThrow();
    }

    /** Empty for a built-in one. */
    private Optional<SchemeDecl> scheme() {
        SchemeDecl scheme = declaration().getScheme().getTarget();
        boolean inFiles = program.workspace().files().stream()
                .anyMatch(file -> file.tree().equals(scheme.eContainer()));
        return inFiles ? Optional.of(scheme) : Optional.empty();
    }

    /** A part is c or m, with the number of a compartment or a move. Those of a built-in scheme lead to its call. */
    Span of(String part) {
        int number = Integer.parseInt(part.substring(1));
        return scheme().map(scheme -> part.startsWith("m")
                        ? model.stated().moves().get(number).span()
                        : program.workspace()
                                .span(ParsedFile.ofKind(scheme.getMembers(), CompartmentList.class).stream()
                                        .flatMap(list -> list.getCompartments().stream())
                                        .toList()
                                        .get(number)))
                .orElseGet(() -> program.file().span(declaration().getScheme()));
    }

    /** Empty for a parameter of an imported file, which other models may rely on. */
    Optional<Edit> giving(Expr.Parameter parameter, double value) {
        ParsedFile file = program.file();
        String number = Numbers.text(value);
        if (parameter.ofFile()) {
            return file.declarations(ParameterDecl.class).stream()
                    .filter(each -> each.getName().equals(parameter.name()))
                    .findFirst()
                    .map(found -> new Edit(file.span(found.getValue()), number));
        }
        SchemeCall call = declaration().getScheme();
        for (Argument argument : call.getArguments()) {
            Named given = argument.getParameter() == null
                    ? call.getTarget().getFormals().get(call.getArguments().indexOf(argument))
                    : argument.getParameter();
            if (given.getName().equals(parameter.name())) {
                return Optional.of(new Edit(file.span(argument.getValue()), number));
            }
        }
        boolean bracketed = file.span(call).text().endsWith(")");
        int end = file.span(call).end() - (bracketed ? 1 : 0);
        return Optional.of(new Edit(
                file.source().span(end, end),
                (bracketed ? call.getArguments().isEmpty() ? "" : ", " : "(") + parameter.name() + " = " + number
                        + (bracketed ? "" : ")")));
    }
}
