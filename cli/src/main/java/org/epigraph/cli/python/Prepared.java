package org.epigraph.cli.python;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Definer;

/** A variant that has been checked, and is compiled when it is first run. */
final class Prepared {
    /**
     * The errors that a missing network can cause. They are ignored in other models, which may get a network from
     * Python later.
     */
    private static final Set<Code> CAUSED_BY_NO_NETWORK =
            Set.of(Code.CLOSURE_MISFIT, Code.UNKNOWN_NODE, Code.BAD_ATTRIBUTE, Code.LAYERS_DIFFER, Code.BAD_SHARE);

    /** Carries errors, each with its place in the file. */
    static final class PlacedErrors extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final transient List<Diagnostic> errors;

        PlacedErrors(List<Diagnostic> errors) {
            super(null, null, false, false);
            this.errors = errors;
        }
    }

    private final Variant variant;
    private final Program program;
    private final Networks networks;
    private final String name;
    private Definer definer;

    Prepared(SourceText source, Variant variant, Function<Path, CheckOptions.Loader> loaders) {
        this.variant = variant;
        this.name = variant.model().orElse("");
        this.networks = new Networks(source.folder());
        CheckOptions.Loader loader = loaders.apply(networks.directory());
        this.program = Checker.check(
                source,
                new CheckOptions(
                        SourceText::read,
                        network -> {
                            Optional<Contacts> contacts = loader.load(network);
                            contacts.ifPresent(loaded -> networks.pin(network, loaded));
                            return contacts;
                        },
                        variant));
        List<Diagnostic> errors = program.diagnostics().stream()
                .filter(found -> found.isError() && !isCausedByNoNetwork(found))
                .toList();
        if (!errors.isEmpty()) {
            throw new PlacedErrors(errors);
        }
    }

    private boolean isCausedByNoNetwork(Diagnostic error) {
        return CAUSED_BY_NO_NETWORK.contains(error.code())
                && program.file().declarations(ModelDecl.class).stream()
                        .anyMatch(model -> !model.getName().equals(name)
                                && model.getNetwork() == null
                                && program.file().span(model).contains(error.span()));
    }

    List<String> modelNames() {
        return program.file().declarations(ModelDecl.class).stream()
                .map(ModelDecl::getName)
                .toList();
    }

    List<String> remarks() {
        return program.diagnostics().stream()
                .filter(found -> !found.isError() && found.code() != Code.UNUSED)
                .map(found -> found.span().place() + ": " + found.brief("; "))
                .toList();
    }

    CheckedModel model() {
        return program.models().stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Other values need no new check and no new class. */
    ModelInstance instance(Map<String, Double> values) {
        if (definer == null) {
            JavaGenerator.JavaSource source = JavaGenerator.generate(List.of(model()), JavaGenerator.DEFAULT_PACKAGE)
                    .get(0);
            definer = CompiledModels.uncached(List.of(source)).instance(source.qualifiedName());
        }
        return new ModelInstance(definer, variant.with(values).inputs(model().bindings()), Environment.local(networks));
    }

    /** Places a failure at the analysis with this index, or for -1 at the model's name. */
    PlacedErrors placedErrors(Throwable failure, int analysis) {
        return new PlacedErrors(List.of(Problem.ofFailure(failure)
                .at(
                        analysis < 0
                                ? model().span()
                                : model().analyses().get(analysis).span())));
    }
}
