package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;

/** The analyses that there are: the built-in ones, and those that other jars list as services. */
public final class Analyses {
    public static final List<Analysis> ALL = Lists.withServices(
            Analysis.class,
            new SimulateAnalysis(),
            new ThresholdAnalysis(),
            new EquilibriumAnalysis(),
            new FinalSizeAnalysis(),
            new BifurcationAnalysis(),
            new SweepAnalysis(),
            new CompareAnalysis(),
            new FitAnalysis(),
            new SensitivityAnalysis(),
            new ContainmentAnalysis(true),
            new ContainmentAnalysis(false));

    private Analyses() {}

    public static Optional<Analysis> named(String keyword) {
        return ALL.stream()
                .filter(analysis -> analysis.keyword().equals(keyword.equals("immunize") ? "immunise" : keyword))
                .findFirst();
    }

    public static Reported run(ModelInstance instance, Request request, Execution execution) {
        Analysis analysis = named(request.keyword())
                .orElseThrow(() -> Faults.model(
                        "there is no analysis `" + request.keyword() + "`",
                        "put the jar that has it on the class path"));
        return execution.call(() -> {
            Execution.stopIfCancelled();
            // Some analyses never look at the initial state or the later changes, but a fault in them is one all the
            // same.
            instance.seeding();
            instance.reachability();
            analysis.check(request, instance.clock());
            analysis.needs(request).stream().sorted().forEach(need -> Solvers.require(instance, need));
            Reported result = analysis.run(instance, request);
            result.details().on(instance.calendar());
            return result;
        });
    }
}
