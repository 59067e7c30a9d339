package org.epigraph.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.model.AnalysisArgument;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Numbers;

/** What someone needs in order to get a run's numbers again. */
final class Provenance {
    private Provenance() {}

    /** Rows of a label and a value. */
    static List<List<String>> of(Program program, Map<String, Double> settings) throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Version", "Epigraph " + Version.number())));
        settings.forEach((name, value) -> rows.add(List.of("--set", name + " = " + Numbers.exact(value))));
        program.networks().forEach((name, network) -> addSeeds("network " + name, network, rows));
        for (CheckedModel model : program.models()) {
            ToDoubleFunction<Expr> values = model.bindings().values(Map.of());
            Stream.concat(
                            Stream.of(model.closure()),
                            model.analyses().stream()
                                    .flatMap(analysis -> analysis.arguments(AnalysisArgument.ClosureList.class))
                                    .flatMap(list -> list.closures().stream()))
                    .filter(closure -> closure.kind().options().contains(Option.SEED))
                    .forEach(closure -> rows.add(List.of(
                            "Seed of " + model.name() + ", " + closure.label(),
                            Numbers.exact(
                                    values.applyAsDouble(closure.arguments().getOrDefault("seed", Algebra.ONE))))));
        }
        Path folder = program.file().source().folder();
        Set<Path> inputs = new LinkedHashSet<>();
        program.workspace().files().forEach(file -> inputs.add(file.source().path()));
        program.networks()
                .values()
                .forEach(network -> Networks.paths(network).forEach(path -> inputs.add(folder.resolve(path))));
        program.models().forEach(model -> model.tables().forEach(path -> inputs.add(folder.resolve(path))));
        for (Path input : inputs) {
            rows.add(List.of("SHA-256 of " + input.getFileName(), Hashes.of(input)));
        }
        return rows;
    }

    private static void addSeeds(String label, Network network, List<List<String>> rows) {
        if (Form.named(network.form()).orElseThrow().options().contains(Option.SEED)) {
            rows.add(List.of("Seed of " + label, Numbers.exact((Double)
                    network.arguments().getOrDefault("seed", 1.0))));
        }
        network.arguments().forEach((name, value) -> {
            if (value instanceof Network inner) {
                addSeeds(label + ", " + name, inner, rows);
            }
        });
    }
}
