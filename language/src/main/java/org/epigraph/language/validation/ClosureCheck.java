package org.epigraph.language.validation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Use;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.Closures;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.model.ClosureUse;
import org.epigraph.language.scoping.Declared;
import org.epigraph.runtime.internal.Numbers;
import org.epigraph.runtime.internal.network.Option;
import org.epigraph.runtime.internal.result.Table;

/** Checks the closures that models name. */
final class ClosureCheck {
    private final Session session;
    private final Formulas formulas;

    ClosureCheck(Session session, Formulas formulas) {
        this.session = session;
        this.formulas = formulas;
    }

    void check(ClosureDecl declaration) {
        session.report(
                declaration.getBase(),
                ModelProblems.badBase(declaration.getBase().getText()));
    }

    /** Null after a fault. {@code values} is empty if the model's parameters are not known. */
    ClosureUse use(Use use, Formulas.Locals locals, Optional<ToDoubleFunction<Expr>> values) {
        String name = use.getName().getText();
        ClosureKind kind = Closures.ALL.stream()
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElse(null);
        if (kind == null) {
            session.unknown(
                    use.getName(),
                    "closure",
                    Table.join(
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
