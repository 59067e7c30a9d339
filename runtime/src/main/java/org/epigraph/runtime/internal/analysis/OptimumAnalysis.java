package org.epigraph.runtime.internal.analysis;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.analysis.decision.GoalTerms;
import org.epigraph.runtime.internal.analysis.decision.Optimiser;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.Grid;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definition;

/** {@code minimise}, and its opposite. */
record OptimumAnalysis(boolean maximises) implements Analysis {
    @Override
    public String keyword() {
        return maximises ? "maximise" : "minimise";
    }

    @Override
    public String meaning() {
        return "The values of parameters at which a goal is " + (maximises ? "greatest" : "least")
                + ", among those that meet a condition.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("goal", Type.GOAL));
    }

    @Override
    public String form() {
        return keyword() + " {R0} over {beta} between {0.1} and {1}";
    }

    /** The checker's request has the flags `R0` and `size`, and the runtime's has the terms. */
    @Override
    public Set<Capability> needs(Request request) {
        List<String> terms = terms(request);
        Set<Capability> needs = EnumSet.noneOf(Capability.class);
        if (request.flag("R0") || terms.contains(GoalTerms.R0)) {
            needs.add(Capability.THRESHOLD);
        }
        if (request.flag("size") || terms.contains(GoalTerms.SIZE)) {
            needs.add(Capability.FINAL_SIZE);
        }
        if (terms.stream().anyMatch(GoalTerms::readsOutput)) {
            needs.add(Capability.COURSE);
        }
        return needs;
    }

    private static List<String> terms(Request request) {
        return request.listed(Definition.Goal.class).stream()
                .flatMap(goal -> Stream.of(goal.terms()))
                .toList();
    }

    /** A request without a goal stands for the first in the model's file. */
    @Override
    public Reported run(ModelInstance instance, Request request) {
        Request stated = request.has("goal")
                ? request
                : first(instance, keyword())
                        .orElseThrow(() -> Faults.model(
                                "the model has no `" + keyword() + "`",
                                "add one to its file, to state the goal and the ranges"));
        double[] times = terms(stated).stream().anyMatch(GoalTerms::readsOutput)
                ? times(instance, request.has("until") ? request : simulation(instance, stated))
                : new double[0];
        GoalTerms terms = new GoalTerms(stated.listed(Definition.Goal.class).get(0), times);
        return new Optimiser(instance, stated.listed(Definition.Estimate.class), terms, maximises).run(keyword());
    }

    private static Optional<Request> first(ModelInstance instance, String keyword) {
        return instance.stated().requests().stream()
                .filter(own -> own.keyword().equals(keyword))
                .findFirst();
    }

    /** The last {@code simulate} before the goal, so that a program gets the same answer as the file. */
    private static Request simulation(ModelInstance instance, Request stated) {
        return instance.stated().requests().stream()
                .filter(own -> own.keyword().equals("simulate") && own.number() < stated.number())
                .reduce((earlier, later) -> later)
                .or(() -> first(instance, "simulate"))
                .orElseThrow(() -> Faults.model(
                        "`peak` and `total` need the times of a `simulate`",
                        "put one before the `" + stated.keyword() + "`"));
    }

    private static double[] times(ModelInstance instance, Request request) {
        return Grid.times(
                request.number("until"),
                request.number("every"),
                instance.clock().discrete());
    }
}
