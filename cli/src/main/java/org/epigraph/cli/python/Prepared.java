package org.epigraph.cli.python;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.CheckOptions;
import org.epigraph.language.validation.Checker;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Definer;

/** A variant that has been checked, and is compiled when it is first run. */
final class Prepared {
    /** What a model without a network may be faulted for, though Python has yet to give it one. */
    private static final Set<Code> FOR_WANT_OF_A_NETWORK =
            Set.of(Code.CLOSURE_MISFIT, Code.UNKNOWN_NODE, Code.BAD_ATTRIBUTE, Code.LAYERS_DIFFER, Code.BAD_SHARE);

    /** Errors at their places. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final transient List<Diagnostic> errors;

        Refusal(List<Diagnostic> errors) {
            super(null, null, false, false);
            this.errors = errors;
        }
    }

    private final Variant.Text text;
    private final Program program;
    private final Networks networks;
    private final String name;
    private Definer definer;

    Prepared(Variant variant, Function<Path, CheckOptions.Loader> loaders) {
        this.text = variant.applied();
        this.name = variant.model();
        this.networks = new Networks(text.changed.folder());
        CheckOptions.Loader loader = loaders.apply(networks.directory());
        this.program = Checker.check(
                text.changed,
                new CheckOptions(
                        SourceText::read,
                        network -> {
                            Optional<Contacts> contacts = loader.load(network);
                            contacts.ifPresent(loaded -> networks.pin(network, loaded));
                            return contacts;
                        },
                        Map.of(),
                        Optional.of(name).filter(any -> !name.isEmpty())));
        List<Diagnostic> errors = program.diagnostics().stream()
                .filter(found -> found.isError() && !canWait(found))
                .map(this::own)
                .toList();
        if (!errors.isEmpty()) {
            throw new Refusal(errors);
        }
    }

    private boolean canWait(Diagnostic error) {
        return FOR_WANT_OF_A_NETWORK.contains(error.code())
                && program.file().declarations(ModelDecl.class).stream()
                        .anyMatch(model -> !model.getName().equals(name)
                                && model.getNetwork() == null
                                && program.file().span(model).contains(error.span()));
    }

    private Diagnostic own(Diagnostic found) {
        return new Diagnostic(found.code(), found.message(), found.hint(), text.own(found.span()), List.of());
    }

    List<String> modelNames() {
        return program.file().declarations(ModelDecl.class).stream()
                .map(ModelDecl::getName)
                .toList();
    }

    List<String> remarks() {
        return program.diagnostics().stream()
                .filter(found -> !found.isError() && found.code() != Code.UNUSED)
                .map(found -> own(found).span().place() + ": " + found.brief("; "))
                .toList();
    }

    CheckedModel model() {
        return program.models().stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** As with {@code --set}, a name means the file's parameter before the scheme's; after a dot it is the runtime's own name. */
    ModelInstance instance(Map<String, Double> values) {
        if (definer == null) {
            JavaGenerator.JavaSource source = JavaGenerator.generate(List.of(model()), JavaGenerator.DEFAULT_PACKAGE)
                    .get(0);
            definer = CompiledModels.uncached(List.of(source)).instance(source.qualifiedName());
        }
        Inputs inputs = Inputs.NONE;
        for (Map.Entry<String, Double> value : values.entrySet()) {
            Expr.Parameter ofFile = new Expr.Parameter(value.getKey(), true);
            inputs = inputs.with(
                    model().bindings().has(ofFile)
                            ? model().bindings().key(ofFile)
                            : value.getKey().replaceFirst("^[.]", ""),
                    value.getValue());
        }
        return new ModelInstance(definer, inputs, Environment.local(networks));
    }

    /** At the analysis with this number, or for -1 at the model. */
    Refusal refusal(Throwable failure, int analysis) {
        return new Refusal(List.of(own(Problem.ofFailure(failure)
                .at(
                        analysis < 0
                                ? model().span()
                                : model().analyses().get(analysis).span()))));
    }
}
