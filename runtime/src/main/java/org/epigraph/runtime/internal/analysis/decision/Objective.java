package org.epigraph.runtime.internal.analysis.decision;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.engine.Onset;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.numerics.linear.Perron;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.spi.Equations.Property;

/** The quantity to be lowered, as a function of the set of candidates that is removed. Threads may share it. */
record Objective(ModelInstance instance, Candidates candidates, boolean isLevel) {
    private ModelInstance without(Collection<Integer> chosen) {
        return instance.without(candidates.removal(chosen));
    }

    /** In discrete time a growth rate can be minus infinity. */
    double after(Collection<Integer> chosen) {
        ModelInstance changed = without(chosen);
        // With its last seed immunised the outbreak does not happen, whereas a model without seeds would be given one.
        if (isLevel
                && changed.reachability().isUnseeded()
                && !instance.reachability().isUnseeded()) {
            return 0;
        }
        return Execution.current()
                .job()
                .call(() -> isLevel
                        ? Solvers.level(changed)
                        : Solvers.threshold(changed).onset(changed).growthRate().orElse(Double.NEGATIVE_INFINITY));
    }

    /**
     * The first-order scores of the candidates that are left, from the model's own eigenvectors where it has them, and
     * else from those of its graph.
     */
    double[] scores(Collection<Integer> chosen) {
        ModelInstance changed = without(chosen);
        boolean hasModes = instance.method().has(Property.NEXT_GENERATION)
                && Solvers.can(changed, Capability.THRESHOLD)
                && changed.scheme().active().importation().isEmpty();
        Optional<Onset.Modes> own =
                hasModes ? Solvers.threshold(changed).onset(changed).modes() : Optional.empty();
        return candidates.scores(own.orElseGet(() -> ofGraph(changed.graph())));
    }

    double[] degrees(Collection<Integer> chosen) {
        return candidates.degrees(without(chosen).graph());
    }

    /** With each link taken both ways, so that there is one also where no cycle is left. */
    private static Onset.Modes ofGraph(Contacts.Graph graph) {
        List<Links> both = graph.layers().stream()
                .flatMap(links -> Stream.of(links, links.reversed()))
                .distinct()
                .toList();
        double[] mode = Perron.of(
                        (in, out) -> Vectors.setAll(out, i -> {
                            double sum = 0;
                            for (Links links : both) {
                                sum += links.sum(i, in, 0);
                            }
                            return sum;
                        }),
                        graph.nodes().size())
                .vector();
        return new Onset.Modes(mode, mode);
    }

    /** Roughly what one value costs, in passes over a link. It decides how far the search goes, so that no result depends on a clock. */
    double cost() {
        Contacts.Graph graph = instance.graph();
        double size = 60.0
                + graph.nodes().size()
                + graph.layers().stream()
                        .mapToDouble(links -> links.source().length)
                        .sum();
        if (!Solvers.can(instance, Capability.DETERMINISTIC)) {
            return size * instance.method().runs() * (instance.reachability().hasFinalSize() ? 0.1 : 10);
        }
        // A deterministic result without closed equations takes every joint state of the nodes.
        if (!Solvers.can(instance, Capability.EQUATIONS)) {
            return size * (5 + Math.pow(instance.scheme().size(), graph.nodes().size()) / 20);
        }
        double changes =
                graph.logs().stream().mapToDouble(log -> log.times().length).sum();
        return size
                * (isLevel ? 4 + changes / 20 : 1)
                * (instance.method().has(Property.MASS_ACTION) ? 1 : 15)
                * (instance.scheme().hasLikeNodes() && !graph.directed() && !graph.layered() ? 1 : 3);
    }
}
