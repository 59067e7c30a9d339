package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;

/** {@code sample}. */
final class SampleAnalysis implements Analysis {
    private static final int MOST = 1_000_000;

    @Override
    public String keyword() {
        return "sample";
    }

    @Override
    public String meaning() {
        return "Draws of the parameters from their priors, times the likelihood of the fit before it.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("draws", Type.NUMBER), new Argument("seed", Type.OPTIONAL_NUMBER));
    }

    @Override
    public String form() {
        return "sample {1000}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of();
    }

    @Override
    public void check(Request request, Clock clock) {
        double draws = request.number("draws");
        if (!(draws >= 1 && draws <= MOST && draws == Math.rint(draws))) {
            throw Faults.model(
                    "this asks for " + Numbers.text(draws) + " draws", "give a whole number from 1 to " + MOST);
        }
        double seed = request.has("seed") ? request.number("seed") : 1;
        if (!(Math.abs(seed) <= 0x1p53 && seed == Math.rint(seed))) {
            throw Faults.model("the seed is " + Numbers.text(seed), "give a whole number of up to 15 digits");
        }
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        throw Faults.model("the model has nothing to draw", "give a parameter a `prior`");
    }
}
