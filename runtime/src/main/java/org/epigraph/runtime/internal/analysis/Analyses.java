package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.execution.Progress;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.solvers.Solvers;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Method;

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
            new SampleAnalysis(),
            new ForecastAnalysis(),
            new SensitivityAnalysis(),
            new OptimumAnalysis(false),
            new OptimumAnalysis(true),
            new ContainmentAnalysis(true),
            new ContainmentAnalysis(false));

    private Analyses() {}

    public static Optional<Analysis> named(String keyword) {
        return ALL.stream()
                .filter(analysis ->
                        analysis.keyword().equals(keyword.replaceFirst("^(immun|minim|maxim)ize$", "$1ise")))
                .findFirst();
    }

    public static Reported run(ModelInstance instance, Request request, Execution execution) {
        Analysis analysis = named(request.keyword())
                .orElseThrow(() -> Faults.model(
                        "there is no analysis `" + request.keyword() + "`",
                        "put the jar that has it on the class path"));
        return execution.call(() -> {
            List<String> scenarios = analysis instanceof Analysis.ByScenario ? instance.scenarioNames() : List.of();
            Progress progress = Execution.current().progress();
            Reported result = progress.oneOf(1 + scenarios.size(), () -> answer(analysis, instance, request));
            for (String name : scenarios) {
                Reported other =
                        progress.oneOf(1 + scenarios.size(), () -> inScenario(analysis, instance, request, name));
                other.details().avertFrom(result.details());
                result.details().scenario(name, other);
            }
            if (!analysis.seesScenarios() && !instance.scenarioNames().isEmpty()) {
                result.details().line("for the model itself, without its scenarios");
            }
            result.details().on(instance.calendar());
            return result;
        });
    }

    private static Reported answer(Analysis analysis, ModelInstance instance, Request request) {
        Execution.stopIfCancelled();
        // Some analyses never look at the initial state or the later changes, but a fault in them is one all the same.
        instance.seeding();
        instance.reachability();
        analysis.check(request, instance.clock());
        analysis.needs(request).stream().sorted().forEach(need -> Solvers.require(instance, need));
        Reported result = analysis.run(instance, request);
        if (instance.method() instanceof Method.Stochastic sampled && sampled.takesSteps()) {
            result.details()
                    .field("step", sampled.step())
                    .note(
                            "steps of " + Numbers.text(sampled.step())
                                    + " approximate the process, and the standard errors leave out that error; `compare` with a smaller `step` measures it");
        }
        return result;
    }

    /** A period in the file follows the scenario's values. The output times do not, so that totals can be compared. */
    private static Reported inScenario(Analysis analysis, ModelInstance instance, Request request, String name) {
        try {
            ModelInstance scenario = instance.in(name);
            int place = request.has("over") ? instance.stated().requests().indexOf(request) : -1;
            return answer(
                    analysis,
                    scenario,
                    place < 0 ? request : scenario.stated().requests().get(place));
        } catch (EpigraphException fault) {
            throw Faults.inScenario(name, fault);
        }
    }
}
