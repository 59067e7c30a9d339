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

/** Maps the parts of the live view to places in the model's text. */
record SourceMap(Program program, CheckedModel model) {
    /** Text to put in place of a span. */
    record Edit(Span span, String text) {}

    /** The model that holds the offset, or one that uses the scheme there; else the one so named, or the first. */
    static Optional<CheckedModel> modelAt(Program program, int offset, String name) {
        ParsedFile file = program.file();
        Predicate<CheckedModel> named = model -> model.name().equals(name);
        Predicate<CheckedModel> around =
                model -> file.span(new SourceMap(program, model).declaration()).touches(offset);
        Predicate<CheckedModel> using = model -> new SourceMap(program, model)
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

    /** The declaration of the model's scheme; empty for a built-in scheme. */
    private Optional<SchemeDecl> scheme() {
        SchemeDecl scheme = declaration().getScheme().getTarget();
        boolean inFiles = program.workspace().files().stream()
                .anyMatch(file -> file.tree().equals(scheme.eContainer()));
        return inFiles ? Optional.of(scheme) : Optional.empty();
    }

    /**
     * The place of a part of the diagram: "c2" is compartment 2, and "m0" transition 0. For a built-in scheme, it is
     * the scheme's call.
     */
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

    /**
     * The edit that gives a parameter this value. Empty for a parameter of an imported file, which other models may
     * rely on.
     */
    Optional<Edit> editFor(Expr.Parameter parameter, double value) {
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
