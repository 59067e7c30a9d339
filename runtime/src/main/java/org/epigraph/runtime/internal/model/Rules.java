package org.epigraph.runtime.internal.model;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Hazard;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Method;

/**
 * What a model's values must keep to, besides its {@link Rates}. The checker and the runtime both apply these, so a
 * value is treated alike whether it comes from a file, a flag, a sweep or Java. Each throws if it is broken.
 */
public final class Rules {
    public static final Option CONTACTS =
            Option.number("contacts", 1e-9, 1e15, "the contacts that a node makes in a step");

    public static final String NO_TRIGGERS = "a `when` makes each course depend on its own past";
    private static final double ROUNDING = 1e-12;

    private Rules() {}

    private static void require(boolean holds, Supplier<String> message, String hint) {
        if (!holds) {
            throw Faults.model(message.get(), hint);
        }
    }

    public static void option(Option option, double value) {
        require(
                option.expectation(value).isEmpty(),
                () -> "`" + option.name() + "` must be " + option.expected() + ", but it is " + Numbers.text(value),
                "it is " + option.meaning());
    }

    /** Checks the rules that need no network. */
    static void statements(Statements stated, Method method) {
        stated.stages()
                .forEach((name, count) -> stages(
                        name,
                        count,
                        Stages.of(stated.compartments(), stated.compartments().indexOf(name)).length));
        options(method);
        stated.requests().forEach(request -> request.listed(Method.class).forEach(Rules::options));
    }

    private static void options(Method method) {
        if (method instanceof Method.Stochastic sampled) {
            option(Option.RUNS, sampled.runs());
            option(Option.SEED, sampled.seed());
            if (sampled.takesSteps()) {
                option(Option.STEP, sampled.step());
            }
        }
    }

    public static void share(double share) {
        require(
                share >= -ROUNDING && share <= 1 + ROUNDING,
                () -> "the share is " + Numbers.text(share),
                "a share lies between 0 and 1; to seed particular nodes, write nodes(\"a\", \"b\")");
    }

    /** {@code holder} says who has those people, as in "the model has". */
    static void seeds(double count, double people, String holder) {
        require(count >= 0, () -> "the number of people is " + Numbers.text(count), "give 0 or more");
        require(
                count <= people * (1 + ROUNDING),
                () -> "this places " + Numbers.text(count) + " people, and " + holder + " only " + Numbers.text(people),
                people == 1
                        ? "give the model a size, as in `on population(size = 5000)`, or give a share"
                        : "place fewer");
    }

    /** The initial shares must not exceed 1. {@code where} is empty, or names a degree. */
    public static void sumOfShares(double total, String where) {
        require(
                total <= 1 + ROUNDING,
                () -> "the initial shares" + where + " sum to " + Numbers.text(total),
                "lower them to a sum of 1 at most");
    }

    /** Where a share is given for the first compartment, {@code total} includes it. */
    public static void firstShare(String name, double total) {
        require(
                total >= 1 - 1e-9,
                () -> "with " + name + " given, the initial shares sum to " + Numbers.text(total) + ", not 1",
                "leave out " + name + ": it holds everyone not placed elsewhere");
    }

    private static void stages(String compartment, double count, int generated) {
        require(
                count == generated,
                () -> "the model was generated with " + generated + " stages of " + compartment + ", and cannot have "
                        + Numbers.text(count),
                "the number of stages shapes the equations; change it in the file or with --set, and generate or load the model again");
    }

    public static void fixedLinks(Contacts contacts) {
        require(
                !(contacts instanceof Contacts.Graph graph) || graph.logs().isEmpty(),
                () -> "it cannot follow the links of a contact log",
                "leave out `time` to flatten the log");
    }

    public static void singlePeople(Contacts contacts) {
        require(
                !(contacts instanceof Contacts.Graph graph && graph.hasSizes()),
                () -> "it needs a graph of single people, and this network is made of groups",
                "use a graph such as complete(nodes = 8)");
    }

    /** Commuting sums over those in a place, which it can do only for a rate that is the same for all pairs there. */
    public static void commutersRate(Hazard hazard, boolean readsNode, boolean readsSource, boolean discrete) {
        require(
                Hazard.ADDITIVE.contains(hazard.getClass()),
                () -> "with commuting, others can move someone only by a transition with `by`",
                "write the transition with `by`");
        require(
                !readsSource,
                () -> "with commuting, a rate cannot depend on the source",
                "leave `source` out of the rate, or give the contacts between the towns to mixing(...)");
        require(
                !(discrete && readsNode && hazard instanceof Hazard.PerContact),
                () ->
                        "with commuting in discrete time, the chance of a transition with `by` cannot differ between towns",
                "leave `node` out of it, or use continuous time");
    }

    private static void commutersRates(Statements stated) {
        for (Transition move : stated.transitions()) {
            Rate rate = move.hazard().rate();
            boolean readsSource = rate.byNode().stream().anyMatch(own -> own.source() != null || own.link() != null)
                    || rate.changing().stream().anyMatch(factor -> factor.reads(Definition.Reads.SOURCE));
            commutersRate(
                    move.hazard(),
                    rate.readsNodes(),
                    readsSource,
                    stated.clock().discrete());
        }
    }

    /** Fixed steps pay only where many people move at once, and discrete time has its own. */
    public static void steps(Contacts contacts, Clock clock) {
        require(!clock.discrete(), () -> "discrete time has steps of its own", "leave out `step`");
        require(
                contacts instanceof Contacts.Graph graph && graph.hasSizes(),
                () -> "`step` needs a network of groups, and this one is made of single people",
                "leave out `step`, or use `population` or `mixing`");
        require(
                ((Contacts.Graph) contacts).logs().isEmpty(),
                () -> "fixed steps would miss the contacts of a log that fall between them",
                "leave out `step`");
    }

    /** A group whose people are counted one by one must have a whole number of them. */
    public static void wholePeople(Contacts.Graph graph) {
        for (int i = 0; graph.hasSizes() && i < graph.nodes().size(); i++) {
            int group = i;
            require(
                    graph.size(i) == Math.rint(graph.size(i)),
                    () -> "it counts people, and the group \"" + graph.nodes().name(group) + "\" has the size "
                            + Numbers.text(graph.size(group)),
                    "give whole numbers of people, and not shares or thousands");
        }
        require(
                graph.size() <= Limits.COUNTED_PEOPLE,
                () -> "it counts up to " + Limits.COUNTED_PEOPLE + " people",
                "use smaller groups");
    }

    public static void degreeOccurs(int degree, BitSet degrees) {
        require(
                degrees.get(degree),
                () -> "no node has the degree " + degree,
                "name degrees that occur; with layers, a node's degree is the sum over them");
    }

    public static void changeTime(double time, boolean discrete) {
        require(
                time >= 0 && Double.isFinite(time) && (!discrete || time == Math.rint(time)),
                () -> "the change is set for time " + Numbers.text(time),
                discrete ? "give a whole number of steps, 0 or more" : "give a time of 0 or more");
    }

    /** Checks the length of time after {@code every} or {@code for}. */
    public static void stretch(String word, double length, boolean discrete) {
        require(
                length > 0 && Double.isFinite(length) && (!discrete || length == Math.rint(length)),
                () -> "the time after `" + word + "` is " + Numbers.text(length),
                discrete ? "give a whole number of steps, 1 or more" : "give a time above 0");
    }

    public static void repeats(double firings, double time) {
        if (firings > Limits.FIRINGS) {
            throw Faults.limit(
                    "by time " + Numbers.rounded(time, 7) + " an `at` has come more than " + Limits.FIRINGS + " times",
                    "repeat it less often, or write what happens all the time as a transition with a rate");
        }
    }

    public static void changedOnce(String parameter, double time, long changes) {
        require(
                changes <= 1,
                () -> "`" + parameter + "` is set twice at time " + Numbers.text(time),
                "keep one of the two changes");
    }

    /** A scheme that declares no layers takes a network with any. */
    public static void layersAgree(List<String> declared, Contacts contacts) {
        require(
                declared.isEmpty() || Set.copyOf(declared).equals(Set.copyOf(contacts.layerNames())),
                () -> "the scheme has the layers " + String.join(", ", declared) + ", but the network has "
                        + (contacts.layered() ? String.join(", ", contacts.layerNames()) : "none"),
                "give it the same names, as in layers("
                        + declared.stream().map(name -> name + ": ...").collect(Collectors.joining(", ")) + ")");
    }

    public static void pairsWithoutLayers(Contacts contacts) {
        require(
                !contacts.layered(),
                () -> "it has no layers, and this network does",
                "use a network with one kind of contact");
    }

    /** Checks the mean degree for a pair closure that gives it to every node. */
    public static void meanDegreeOfPairs(Contacts contacts) {
        require(
                contacts.meanDegree(0) >= 1,
                () -> "the mean degree is below 1, which would make the triples negative",
                "use a closure that follows each degree");
    }

    /** Checks that a closure with unknowns on each link can run on the network. */
    public static void linksBetweenPeople(Contacts.Graph graph) {
        singlePeople(graph);
        require(
                graph.layers().stream().allMatch(layer -> layer.selfLoops() == 0),
                () -> "it has no place for a link from a node to itself",
                "leave the self-loops out");
    }

    /**
     * Checks the size of a closure with an unknown for each compartment and each count of the neighbours' compartments.
     */
    public static void neighbourhoods(Contacts contacts, int compartments) {
        BitSet degrees = contacts.totalDegrees();
        double equations = compartments
                * degrees.stream()
                        .mapToDouble(degree -> CombinatoricsUtils.binomialCoefficientDouble(
                                degree + compartments - 1, compartments - 1))
                        .sum();
        if (equations > Limits.NEIGHBOURHOODS) {
            throw Faults.limit(
                    compartments + " compartments and degrees up to " + (degrees.length() - 1) + " give it "
                            + Numbers.rounded(equations, 7) + " equations, and the limit is " + Limits.NEIGHBOURHOODS,
                    "use compactPairwise, which is close to it");
        }
    }

    /** Whether a model that is already generated can run on a network. */
    static void fit(Statements stated, Method method, Contacts network) {
        // Classes of the first release state no layers, but their transitions name some.
        List<String> named = stated.transitions().stream()
                .map(t -> t.hazard() instanceof Hazard.PerContact contact ? contact.layer() : "")
                .filter(layer -> !layer.isEmpty())
                .distinct()
                .toList();
        layersAgree(
                !stated.layers().isEmpty() || network.layerNames().containsAll(named) ? stated.layers() : named,
                network);
        Faults.of(() -> {
                    if (method.has(Property.ONE_LAYER)) {
                        pairsWithoutLayers(network);
                    }
                    if (method.has(Property.REGULAR)) {
                        meanDegreeOfPairs(network);
                    }
                    if (!method.seesNodes()) {
                        fixedLinks(network);
                    }
                    if (network.commutes()) {
                        commutersRates(stated);
                    }
                    if (method instanceof Method.Exact) {
                        singlePeople(network);
                    }
                    if (method instanceof Method.Stochastic && network instanceof Contacts.Graph graph) {
                        wholePeople(graph);
                    }
                    if (method.takesSteps()) {
                        steps(network, stated.clock());
                    }
                })
                .ifPresent(fault -> {
                    throw Faults.model(
                            "the closure " + method.name() + " does not fit: " + fault.getMessage(), fault.hint());
                });
    }
}
