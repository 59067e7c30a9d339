package org.epigraph.language.validation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.model.Action;
import org.epigraph.language.model.CheckedAnalysis;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.model.Setup;
import org.epigraph.language.model.Trigger;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.language.validation.context.Variant;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.junit.jupiter.api.Test;

/** A variant is checked as if the file had said it. */
class VariantTest {
    private static final Path FILE = Path.of("m.epi");
    private static final Expr.Parameter GAMMA = new Expr.Parameter("gamma", false);
    private static final String TEXT = """
            parameter beta = 0.1
            model Other = SIS(beta = 1, gamma = 1) { closure wellMixed }
            model M = SIR(beta = 2 * beta, gamma = 1) on complete(nodes = 3) {
                closure individual
                initial I = 0.1
                initial R = 0.2
                finalSize
            }
            """;

    private static Program check(Variant variant) {
        return Checker.check(
                new SourceText(FILE, TEXT),
                CheckOptions.loading(new Networks(Path.of("."))).with(variant));
    }

    private static Variant adding(String... statements) {
        return Variant.parse(FILE, "M", Optional.empty(), List.of(statements));
    }

    private static CheckedModel model(Variant variant) {
        Program program = check(variant);
        assertEquals(
                List.of(),
                program.diagnostics().stream()
                        .filter(Diagnostic::isError)
                        .map(Diagnostic::render)
                        .toList());
        assertEquals(
                List.of("M"), program.models().stream().map(CheckedModel::name).toList());
        return program.models().get(0);
    }

    private static List<String> errors(Variant variant) {
        return check(variant).diagnostics().stream()
                .filter(Diagnostic::isError)
                .map(error -> error.code().id() + " " + error.span().place())
                .toList();
    }

    @Test
    void aSeedReplacesThatOfItsCompartmentAndAnEventIsAdded() {
        CheckedModel model = model(adding("initial I = gamma", "initial R = 0", "at 5 set gamma = 2"));
        assertEquals(
                List.of(
                        new Setup.InitialShare("I", GAMMA),
                        new Setup.InitialShare("R", Algebra.ZERO),
                        new Setup.Change(
                                new Trigger.At(Algebra.number(5), Optional.empty()),
                                new Action.Assign(GAMMA, Algebra.number(2), Optional.empty()),
                                8)),
                model.setup());
        assertEquals(
                List.of("finalSize"),
                model.analyses().stream().map(CheckedAnalysis::keyword).toList());
    }

    @Test
    void anAnalysisAndANetworkReplaceTheModelsOwn() {
        CheckedModel model =
                model(Variant.parse(FILE, "M", Optional.of("complete(nodes = 7)"), List.of("threshold gamma")));
        assertEquals(
                List.of("threshold"),
                model.analyses().stream().map(CheckedAnalysis::keyword).toList());
        assertEquals(7, model.situation().contacts().orElseThrow().size());
        assertEquals(2, model.setup().size());
    }

    @Test
    void aNameMeansTheFilesParameterBeforeTheSchemesWhetherCheckedOrCompiled() {
        Variant variant = Variant.of(Optional.of("M")).with(Map.of("beta", 0.25, "gamma", 3.0));
        ToDoubleFunction<Expr> values = model(variant).bindings().values(Map.of());
        assertEquals(0.5, values.applyAsDouble(new Expr.Parameter("beta", false)));
        assertEquals(3, values.applyAsDouble(GAMMA));
        assertEquals(
                Map.of("file.beta", 0.25, "gamma", 3.0),
                variant.inputs(model(Variant.of(Optional.of("M"))).bindings()).parameters());
    }

    @Test
    void aMistakeIsShownWhereItWouldStandInTheFile() {
        assertEquals(List.of("E101 m.epi:8:1"), errors(adding("initial I = seed")));
        assertEquals(List.of("E001 m.epi:8:1"), errors(adding("initial I = 0.1 +")));
        assertEquals(List.of("E101 m.epi:3:46"), errors(Variant.parse(FILE, "M", Optional.of("school"), List.of())));
    }
}
