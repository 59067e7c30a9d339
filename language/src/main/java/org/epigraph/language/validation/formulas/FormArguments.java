package org.epigraph.language.validation.formulas;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.Link;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Condition;

/** Reads the arguments of a network's form or of a series. Each is an Expr, a String, a Boolean or a network. */
public record FormArguments(Session session, Formulas formulas, Function<Use, NetworkTerm> networks) {
    public Map<String, Object> named(Use use, Form form) {
        List<Argument> given = new ArrayList<>(use.getArguments());
        List<Option> options = new ArrayList<>(form.options());
        Map<String, Object> values = new LinkedHashMap<>();
        if (!options.isEmpty()
                && options.get(0).name().equals("path")
                && !given.isEmpty()
                && Arguments.isBare(given.get(0))) {
            values.put("path", value(given.remove(0).getValue(), options.remove(0)));
        }
        Map<String, Argument> matched = Arguments.match(session, use, given, options);
        options.stream()
                .filter(option -> matched.containsKey(option.name()))
                .forEach(option -> values.put(
                        option.name(), value(matched.get(option.name()).getValue(), option)));
        return values;
    }

    /** An imported file's paths start from its own folder, and the runtime knows only that of the file being run. */
    private String fromRoot(String path, Term place) {
        String portable = path.replace('\\', '/');
        Path root = session.root.source().folder().toAbsolutePath().normalize();
        Path own = session.workspace
                .fileOf(place)
                .source()
                .folder()
                .toAbsolutePath()
                .normalize();
        if (own.equals(root) || portable.matches("(/|[A-Za-z]:).*")) {
            return portable;
        }
        return (own.getRoot().equals(root.getRoot()) ? root.relativize(own) : own)
                        .toString()
                        .replace('\\', '/') + "/" + portable;
    }

    public Object value(Term term, Option option) {
        Link word = term instanceof Use use && !Trees.isCalled(use) ? session.link(use) : null;
        boolean numeric = option.type() == Option.Type.WHOLE
                || option.type() == Option.Type.COUNT
                || option.type() == Option.Type.NUMBER
                || option.type() == Option.Type.AMOUNT;
        if (option.type() == Option.Type.NETWORK && term instanceof Use use) {
            return networks.apply(use);
        }
        if (option.type() == Option.Type.CONDITION) {
            String text = session.span(term).text();
            List<Condition> read = new ArrayList<>();
            session.holds(term, Code.WRONG_VALUE, () -> read.add(Condition.of(text)));
            return read.isEmpty() ? text : read.get(0).text();
        }
        Object value;
        if (term instanceof TextLiteral text) {
            value = Form.PATHS.contains(option.name()) ? fromRoot(text.getValue(), term) : text.getValue();
        } else if (word != null && word.target(Constant.class).isPresent() && !numeric) {
            value = word.text().equals(BuiltIns.TRUE);
        } else if (numeric
                || (option.type() == Option.Type.COLUMN
                        && (word == null || word.target().isPresent()))) {
            return number(term, option);
        } else {
            value = term;
        }
        if (option.expectation(value).isPresent()) {
            session.report(
                    term, NameProblems.wrongValue(option, session.span(term).text()));
        }
        return value;
    }

    public Expr number(Term term, Option option) {
        Optional<Expr> formula = session.sound(() -> formulas.plain(term, Formulas.Locals.NONE));
        if (formula.filter(formulas::isSized).isPresent()) {
            return formulas.faulty(term, StudyProblems.peopleInNetwork());
        }
        formula.map(formulas::value)
                .filter(value -> option.expectation(value).isPresent())
                .ifPresent(value -> session.report(term, NameProblems.wrongValue(option, Numbers.text(value))));
        return formula.orElse(Algebra.ZERO);
    }
}
