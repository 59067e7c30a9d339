package org.epigraph.runtime.internal.analysis;

import java.util.List;
import java.util.Set;
import org.epigraph.runtime.internal.analysis.decision.Selection;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.model.Capability;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.result.Omissions;
import org.epigraph.runtime.internal.result.Reported;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;

/** {@code immunise} and {@code cut}. */
record ContainmentAnalysis(boolean ofNodes) implements Analysis {
    @Override
    public String keyword() {
        return ofNodes ? "immunise" : "cut";
    }

    @Override
    public String meaning() {
        return "The " + (ofNodes ? "nodes whose immunity" : "links whose loss")
                + " lowers the growth rate most, or with `for level` the long-run level.";
    }

    @Override
    public List<Argument> arguments() {
        return List.of(new Argument("count", Type.NUMBER), new Argument("level", Type.FLAG));
    }

    @Override
    public String form() {
        return keyword() + " {3}";
    }

    @Override
    public Set<Capability> needs(Request request) {
        return Set.of(Capability.NODES, request.flag("level") ? Capability.LONG_RUN : Capability.THRESHOLD);
    }

    @Override
    public List<String> endings() {
        return List.of("for level");
    }

    @Override
    public void check(Request request, Clock clock) {
        Rules.option(
                Option.whole(
                        keyword(), 1, Limits.CHOSEN, "the number of " + (ofNodes ? "nodes" : "links") + " to choose"),
                request.number("count"));
    }

    @Override
    public Reported run(ModelInstance instance, Request request) {
        if (instance.graph().commutes()) {
            throw Faults.model(
                    "`" + keyword() + "` cannot choose among the towns or the trips of commuting(...)",
                    "compare scenarios, or give the contacts between the towns to mixing(...)");
        }
        Reported result = Selection.run(instance, ofNodes, (int) request.number("count"), request.flag("level"));
        return request.flag("level") ? result : Omissions.atTheStart("the growth rate", instance.events(), result);
    }
}
