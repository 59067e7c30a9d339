package org.epigraph.language.validation.context;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.AnalysisStatement;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.PriorStatement;
import org.epigraph.language.ast.ScenarioStatement;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.ast.Use;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scheme.Bindings;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.runtime.internal.model.Inputs;

/**
 * What differs from a file's models as they are written: the values of parameters, the network, or statements. The checker
 * holds a variant to the same rules as the file. Values alone can also be given to a model that is already compiled.
 *
 * @param model the only model that is wanted; empty for all
 * @param values one for a file's parameter that does not exist goes to the scheme's of that name
 * @param network in place of the model's own
 * @param statements added to the model's own. One about the same compartment, name or parameter replaces the model's, and any analysis replaces
 *     all the model's own
 * @param source the text that the network and the statements were parsed from, unless they stand in the file itself
 */
public record Variant(
        Optional<String> model,
        Map<Expr.Parameter, Double> values,
        Optional<Use> network,
        List<Statement> statements,
        Optional<ParsedFile> source) {
    public static final Variant NONE = of(Optional.empty());

    public static Variant of(Optional<String> model) {
        return new Variant(model, Map.of(), Optional.empty(), List.of(), Optional.empty());
    }

    /**
     * From a network and statements in the words of the language. A mistake in them is reported by the check. The check also
     * links their names, so the result serves for one check.
     */
    public static Variant parse(Path file, String model, Optional<String> network, List<String> statements) {
        ParsedFile source = Workspace.parseParts(file, network, statements);
        Optional<ModelDecl> parts =
                source.declarations(ModelDecl.class).stream().findFirst();
        return new Variant(
                Optional.of(model),
                Map.of(),
                parts.map(ModelDecl::getNetwork),
                parts.map(found -> List.copyOf(found.getStatements())).orElse(List.of()),
                Optional.of(source));
    }

    /** A name means the file's parameter, or else the scheme's. */
    public Variant with(Map<String, Double> named) {
        Map<Expr.Parameter, Double> more = new LinkedHashMap<>(values);
        named.forEach((name, value) -> more.put(new Expr.Parameter(name, true), value));
        return withValues(more);
    }

    public Variant with(Expr.Parameter parameter, double value) {
        Map<Expr.Parameter, Double> more = new LinkedHashMap<>(values);
        more.put(parameter, value);
        return withValues(more);
    }

    private Variant withValues(Map<Expr.Parameter, Double> all) {
        return new Variant(model, Collections.unmodifiableMap(all), network, statements, source);
    }

    /** Its values, for the compiled class of a model. The runtime refuses a name that the model lacks. */
    public Inputs inputs(Bindings bindings) {
        Inputs inputs = Inputs.NONE;
        for (Map.Entry<Expr.Parameter, Double> value : values.entrySet()) {
            Expr.Parameter parameter = value.getKey();
            inputs =
                    inputs.with(bindings.has(parameter) ? bindings.key(parameter) : parameter.name(), value.getValue());
        }
        return inputs;
    }

    /** The value that replaces the formula of a file's parameter. */
    public Optional<Expr> ofFile(String name) {
        return value(new Expr.Parameter(name, true));
    }

    /** The same for a scheme's parameter, given the parameters that the file has. */
    public Optional<Expr> ofScheme(String name, Set<Expr.Parameter> declared) {
        return value(new Expr.Parameter(name, false))
                .or(() -> declared.contains(new Expr.Parameter(name, true)) ? Optional.empty() : ofFile(name));
    }

    private Optional<Expr> value(Expr.Parameter parameter) {
        return Optional.ofNullable(values.get(parameter)).map(Algebra::number);
    }

    public boolean covers(ModelDecl declaration) {
        return model.map(declaration.getName()::equals).orElse(true);
    }

    /** Whether the parser had to leave out some of it. */
    public boolean isDamaged() {
        return source.filter(parsed -> !parsed.diagnostics().isEmpty()).isPresent();
    }

    public Optional<Use> networkOf(ModelDecl declaration) {
        return covers(declaration) && network.isPresent() ? network : Optional.ofNullable(declaration.getNetwork());
    }

    List<Statement> statementsOf(ModelDecl declaration, Workspace workspace) {
        if (!covers(declaration)) {
            return declaration.getStatements();
        }
        return joined(declaration.getStatements(), statements, workspace);
    }

    /** Some statements, with others added to them or in their place. */
    public static <T extends Statement> List<T> joined(
            List<? extends T> own, List<? extends T> added, Workspace workspace) {
        Set<Object> replaced =
                added.stream().map(statement -> subject(statement, workspace)).collect(Collectors.toSet());
        return Stream.<T>concat(
                        own.stream().filter(statement -> !replaced.contains(subject(statement, workspace))),
                        added.stream())
                .toList();
    }

    private static Object subject(Statement statement, Workspace workspace) {
        if (statement instanceof InitialStatement || statement instanceof PriorStatement) {
            return List.of(statement.eClass(), workspace.links(statement).get(0).text());
        }
        if (statement instanceof OutputStatement output) {
            return List.of(statement.eClass(), output.getName());
        }
        if (statement instanceof ScenarioStatement scenario) {
            return List.of(statement.eClass(), scenario.getName());
        }
        return statement instanceof AnalysisStatement ? AnalysisStatement.class : statement;
    }
}
