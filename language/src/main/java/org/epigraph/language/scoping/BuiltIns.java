package org.epigraph.language.scoping;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.epigraph.language.algebra.MathFunction;
import org.epigraph.language.ast.AstFactory;
import org.epigraph.language.ast.BuiltIn;
import org.epigraph.language.ast.BuiltInAnalysis;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.BuiltInFunction;
import org.epigraph.language.ast.BuiltInParameter;
import org.epigraph.language.ast.DistributionForm;
import org.epigraph.language.ast.Library;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkForm;
import org.epigraph.language.ast.NumericFunction;
import org.epigraph.language.ast.PriorForm;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.pairs.OwnClosure;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.Analysis;
import org.epigraph.runtime.internal.analysis.fit.Distribution;
import org.epigraph.runtime.internal.declaration.Prior;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;

/**
 * The contents of the library resource: the schemes, which are written in the language, and one object for each thing
 * that is written in Java. Descriptions are Markdown.
 */
public final class BuiltIns {
    public static final URI LIBRARY = URI.createURI("epigraph:/library.epi");
    public static final SourceText SCHEMES = schemes();
    public static final String NODES = "nodes";
    public static final String TRUE = "true";
    public static final String FALSE = "false";
    public static final String NONE = "none";
    public static final String ALL = "all";
    public static final String PI = "pi";
    public static final String TIME = "time";
    public static final String PEOPLE = "people";
    public static final String R0 = "R0";
    public static final String SIZE = "size";
    public static final String PEAK = "peak";
    public static final String TOTAL = "total";

    private static final AstFactory AST = AstFactory.eINSTANCE;

    private BuiltIns() {}

    private static SourceText schemes() {
        try (InputStream text = BuiltIns.class.getResourceAsStream("built-in.epi")) {
            return new SourceText(Path.of("built-in.epi"), new String(text.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean contain(Span span) {
        return span.source().equals(SCHEMES);
    }

    static boolean contain(Named named) {
        return named.eResource() != null && LIBRARY.equals(named.eResource().getURI());
    }

    public static Library library() {
        Library library = AST.createLibrary();
        List<BuiltIn> members = library.getMembers();
        for (ClosureKind kind : Closures.ALL) {
            BuiltInClosure closure = described(
                    AST.createBuiltInClosure(), kind.name(), "closure `" + kind.name() + "`\n\n" + kind.assumption());
            addOptions(kind.options(), closure.getOptions());
            members.add(closure);
        }
        members.add(
                explained(AST.createBuiltInClosure(), ALL, "in `compare`, every other closure, ranked by its error"));
        for (Analysis analysis : Analyses.ALL) {
            if (analysis.form().endsWith(")")) {
                BuiltInAnalysis call = explained(AST.createBuiltInAnalysis(), analysis.keyword(), analysis.meaning());
                addOptions(options(analysis), call.getOptions());
                members.add(call);
            }
        }
        Form.ALL.forEach(form -> members.add(withOptions(AST.createNetworkForm(), form)));
        members.add(withOptions(AST.createSeriesForm(), Form.SERIES));
        members.add(withOptions(AST.createTableForm(), Form.CASES));
        Stream.of(Distribution.values())
                .forEach(kind -> members.add(withOptions(AST.createDistributionForm(), form(kind))));
        Stream.of(Prior.Family.values())
                .forEach(family -> members.add(withOptions(AST.createPriorForm(), form(family))));
        for (MathFunction function : MathFunction.NAMED) {
            members.add(
                    described(AST.createNumericFunction(), function.word(), "function `" + signature(function) + "`"));
        }
        members.addAll(List.of(
                explained(AST.createPlacement(), NODES, "the nodes of these names, wholly in this compartment"),
                explained(AST.createPlacement(), Form.DEGREES, "a share for the nodes of each degree"),
                explained(AST.createBuiltInParameter(), OwnClosure.SIZE.name(), "the number of nodes"),
                explained(AST.createBuiltInParameter(), OwnClosure.MEAN_DEGREE.name(), "the mean degree"),
                explained(AST.createConstant(), TRUE, "turns an option on"),
                explained(AST.createConstant(), FALSE, "turns an option off"),
                explained(AST.createConstant(), PI, "3.14159..."),
                explained(
                        AST.createConstant(),
                        TIME,
                        "the model's time; in discrete time, that at the start of the step"),
                explained(
                        AST.createConstant(),
                        PEOPLE,
                        "the number of nodes, or of people in all groups; 1 where there is no size"),
                explained(AST.createConstant(), R0, "in a goal, the basic reproduction number"),
                explained(AST.createConstant(), SIZE, "in a goal, the share ever infected"),
                explained(AST.createOutputFunction(), PEAK, "in a goal, the greatest value of an output"),
                explained(AST.createOutputFunction(), TOTAL, "in a goal, the sum of the values of an output"),
                explained(AST.createConstant(), NONE, "no column")));
        return library;
    }

    private static BuiltInFunction withOptions(BuiltInFunction function, Form form) {
        addOptions(form.options(), function.getOptions());
        return explained(function, form.name(), form.meaning());
    }

    /** A distribution of a fit, as a form with arguments. */
    public static Form form(Distribution kind) {
        return new Form(
                kind.word(),
                kind.meaning(),
                kind.arguments().stream()
                        .map(name -> Option.number(
                                name,
                                0,
                                Double.MAX_VALUE,
                                "a formula in shares, flows, parameters and the row's other columns"))
                        .toList());
    }

    /** A family of priors, likewise. */
    public static Form form(Prior.Family family) {
        return new Form(
                family.word(),
                family.meaning(),
                family.arguments().stream()
                        .map(name ->
                                Option.number(name, -Double.MAX_VALUE, Double.MAX_VALUE, "an argument of the prior"))
                        .toList());
    }

    /** The arguments of an analysis that is written as a call. */
    public static List<Option> options(Analysis analysis) {
        String meaning = "an argument of " + analysis.keyword();
        return analysis.arguments().stream()
                .map(argument -> argument.type() == Analysis.Type.FLAG
                        ? Option.flag(argument.name(), meaning)
                        : new Option(
                                argument.name(),
                                Option.Type.NUMBER,
                                argument.type() != Analysis.Type.OPTIONAL_NUMBER,
                                -Double.MAX_VALUE,
                                Double.MAX_VALUE,
                                List.of(),
                                meaning))
                .toList();
    }

    private static void addOptions(List<Option> options, List<BuiltInParameter> parameters) {
        for (Option option : options) {
            parameters.add(explained(
                    AST.createBuiltInParameter(), option.name(), option.meaning() + " (" + option.expected() + ")"));
        }
    }

    private static <T extends BuiltIn> T explained(T member, String name, String meaning) {
        return described(member, name, "`" + name + "`: " + meaning);
    }

    private static <T extends BuiltIn> T described(T member, String name, String description) {
        member.setName(name);
        member.setDescription(description);
        return member;
    }

    /**
     * A name that tells built-ins apart: many forms have an option {@code nodes}, and {@code degrees} is both a form
     * and a placement.
     */
    public static String uniqueName(BuiltIn member) {
        return (member.eContainer() instanceof Named owner
                        ? (owner instanceof DistributionForm ? "observed." : owner instanceof PriorForm ? "prior." : "")
                                + owner.getName()
                        : member.eClass().getName())
                + "." + member.getName();
    }

    public static String signature(MathFunction function) {
        return function.word() + "(" + String.join(", ", function.arguments()) + ")";
    }

    public static ClosureKind implementation(BuiltInClosure closure) {
        return Closures.ALL.stream()
                .filter(kind -> kind.name().equals(closure.getName()))
                .findFirst()
                .orElseThrow();
    }

    public static MathFunction implementation(NumericFunction function) {
        return MathFunction.NAMED.stream()
                .filter(known -> known.word().equals(function.getName()))
                .findFirst()
                .orElseThrow();
    }

    public static Form implementation(NetworkForm form) {
        return Form.named(form.getName()).orElseThrow();
    }

    /** What an option takes. */
    static Optional<Option.Type> type(List<Option> options, String option) {
        return options.stream()
                .filter(known -> known.name().equals(option))
                .map(Option::type)
                .findFirst();
    }
}
