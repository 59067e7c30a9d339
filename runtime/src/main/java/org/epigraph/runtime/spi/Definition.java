package org.epigraph.runtime.spi;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Prior;
import org.epigraph.runtime.internal.declaration.Rate;
import org.epigraph.runtime.internal.declaration.Request;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.declaration.Transition;

/** A model at given values of its parameters, stated one line at a time as in the language. */
public final class Definition {
    /**
     * A formula in attributes.
     *
     * @param inputs the values of the parameters in it; while they stay the same, so does its table
     */
    public record Formula(NodeFormula formula, double... inputs) {}

    /** What a formula that changes has in it. */
    public enum Reads {
        /** The time, or a series. */
        TIME,
        /** The share in a compartment. */
        SHARES,
        /** An attribute of the node. */
        NODE,
        /** An attribute of the source. */
        SOURCE,
        /** A share within the node's own group. */
        GROUP
    }

    /** A formula that changes during a run. */
    public record Changing(ChangingFormula formula, Reads... terms) {
        /** Returns whether it has such a term. */
        public boolean reads(Reads term) {
            return List.of(terms).contains(term);
        }
    }

    /**
     * A parameter to fit, which stays between its bounds.
     *
     * @param shapesCourse false if only the observations depend on it
     */
    public record Estimate(String parameter, double low, double high, boolean shapesCourse) {}

    /**
     * A line of a {@code fit}.
     *
     * @param arguments from the values of the terms, a row for each argument of the distribution: its value, and then its derivative in each term
     * @param terms each a parameter's name, {@code [I]}, {@code [S -> I]}, {@code row.column} or {@code <time>}
     */
    public record Observation(
            String column, String distribution, Function<double[], double[][]> arguments, String... terms) {}

    /**
     * What {@code minimise} or {@code maximise} aims at.
     *
     * @param values from the values of the terms: the goal, whether the condition holds, and by how much it is missed
     * @param terms each a parameter's name, {@code <R0>}, {@code <size>}, {@code peak(output)} or {@code total(output)}
     */
    public record Goal(Function<double[], double[]> values, String... terms) {}

    private final String name;
    private final List<String> compartments;
    private final Set<Integer> infected = new TreeSet<>();
    private final List<Transition> transitions = new ArrayList<>();
    private final List<Placement> placements = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();

    private final List<Map<String, Object>> series = new ArrayList<>();
    private final List<Request> requests = new ArrayList<>();

    private final Map<String, Formula> sharesByNode = new LinkedHashMap<>();
    private final Map<String, Double> stages = new LinkedHashMap<>();
    private final List<Formula> subsets = new ArrayList<>();
    private final Map<String, Changing> outputs = new LinkedHashMap<>();
    private final Map<String, Definition> scenarios = new LinkedHashMap<>();
    private final Map<String, Double> startingValues = new LinkedHashMap<>();
    private final List<Prior> priors = new ArrayList<>();
    private boolean isInScenario;
    private Formula groupBy;
    private Event occasion;
    private List<String> layers = List.of();
    private Clock clock = Clock.CONTINUOUS;
    private String start;
    private Network network;
    private Method method;

    /** A model with these compartments; the first holds everyone who is not placed elsewhere. */
    public Definition(String name, String... compartments) {
        this.name = name;
        this.compartments = List.of(compartments);
    }

    /** States {@code infected ...}. */
    public Definition infected(String... names) {
        Stream.of(names).map(compartments::indexOf).forEach(infected::add);
        return this;
    }

    /** States {@code layers ...}. */
    public Definition layers(String... names) {
        layers = List.of(names);
        return this;
    }

    /** States {@code from -> to at rate}. */
    public Definition spontaneous(String from, String to, double rate) {
        transitions.add(Transition.spontaneous(compartments.indexOf(from), compartments.indexOf(to), rate));
        return this;
    }

    /** States {@code from -> to at rate by infector via layer}; the layer "" stands for all. */
    public Definition contact(String from, String to, double rate, String by, String layer) {
        transitions.add(Transition.contact(
                compartments.indexOf(from), compartments.indexOf(to), rate, compartments.indexOf(by), layer));
        return this;
    }

    /** Multiplies the last transition's rate by a formula in the node, one in the source, and one in both; null is 1. */
    public Definition times(Formula node, Formula source, Formula link) {
        return withLastRate(rate -> rate.times(new Differences.Factors(node, source, link)));
    }

    private Definition withLastRate(UnaryOperator<Rate> change) {
        transitions.add(transitions.remove(transitions.size() - 1).with(change));
        return this;
    }

    /** Returns the language's {@code mod}, which has the sign of b. */
    public static double mod(double a, double b) {
        double rest = a % b;
        return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest + 0.0;
    }

    /** States {@code stages compartment = count}. The later stages are compartments too, named as in {@code I.2}. */
    public Definition stages(String compartment, double count) {
        stages.put(compartment, count);
        return this;
    }

    /** States {@code group by ...}. */
    public Definition groupBy(Formula value) {
        groupBy = value;
        return this;
    }

    /** States {@code on network}. */
    public Definition on(Network where) {
        network = where;
        return this;
    }

    /** States {@code closure ...}. */
    public Definition closure(Closure closure) {
        method = (Method) closure;
        return this;
    }

    /** States {@code time discrete}. */
    public Definition discrete(boolean reinfection) {
        clock = new Clock(true, reinfection, clock.contacts());
        return this;
    }

    /** States {@code start date}. */
    public Definition start(String date) {
        start = date;
        return this;
    }

    /** States {@code contacts count}. */
    public Definition contacts(double count) {
        clock = new Clock(true, clock.reinfection(), count);
        return this;
    }

    /** States {@code initial compartment = share}. */
    public Definition initial(String compartment, double share) {
        placements.add(new Placement.Share(compartment, share));
        return this;
    }

    /** States {@code initial compartment = share}, for a share that differs by node. */
    public Definition initial(String compartment, Formula share) {
        sharesByNode.put(compartment, share);
        return this;
    }

    /** States {@code initial compartment = count people}, with the groups after any {@code in}. */
    public Definition initialPeople(String compartment, double count, String... groups) {
        placements.add(new Placement.People(compartment, count, List.of(groups)));
        return this;
    }

    /** States {@code initial compartment = nodes(...)}. */
    public Definition initialNodes(String compartment, String... nodes) {
        placements.add(new Placement.Nodes(compartment, List.of(nodes)));
        return this;
    }

    /** States one entry of {@code initial compartment = degrees(...)}. */
    public Definition initialAtDegree(String compartment, int degree, double share) {
        placements.add(new Placement.AtDegree(compartment, degree, share));
        return this;
    }

    /** States {@code at time set parameter = value}. */
    public Definition change(double time, String parameter, double value) {
        return at(time, 0).set(parameter, value);
    }

    /** Begins {@code at time ...}, which stands on this line of the model's file. */
    public Definition at(double time, int line) {
        occasion = new Event(time, null, line, null);
        return this;
    }

    /** Begins {@code at time every period ...}. */
    public Definition at(double time, double period, int line) {
        occasion = new Event(time, period, null, line, null);
        return this;
    }

    /** Begins {@code when condition ...}, which stands on this line of the model's file. */
    public Definition when(Changing condition, int line) {
        occasion = new Event(Double.NaN, condition, line, null);
        return this;
    }

    /** Ends it with {@code set parameter = value}. */
    public Definition set(String parameter, double value) {
        return then(new Event.Setting(parameter, value));
    }

    /** Ends it with {@code set parameter = value for duration}. */
    public Definition set(String parameter, double value, double duration) {
        return then(new Event.Setting(parameter, value, duration));
    }

    /** Ends it with {@code move share of from to to}. */
    public Definition move(double share, String from, String to) {
        return then(new Event.Move(compartments.indexOf(from), compartments.indexOf(to), share, null));
    }

    /** The same, for a share that differs by node. */
    public Definition move(Formula share, String from, String to) {
        return then(new Event.Move(compartments.indexOf(from), compartments.indexOf(to), Double.NaN, share));
    }

    private Definition then(Event.Action action) {
        events.add(new Event(occasion.time(), occasion.every(), occasion.condition(), occasion.line(), action));
        return this;
    }

    /** Multiplies the last transition's rate by a formula that changes. */
    public Definition times(Changing factor) {
        return withLastRate(rate -> rate.times(factor));
    }

    /** Declares the next {@code series(...)}, with the name and then the value of each argument. */
    public Definition series(Object... arguments) {
        series.add(Request.of("series", arguments).arguments());
        return this;
    }

    /** Declares the next subset of the nodes, by the condition after a {@code where}. */
    public Definition subset(Formula condition) {
        subsets.add(condition);
        return this;
    }

    /** States {@code output name = formula}. */
    public Definition output(String output, Changing formula) {
        outputs.put(output, formula);
        return this;
    }

    /** States {@code prior parameter ~ family(first, second)}. */
    public Definition prior(String parameter, String family, double first, double second) {
        priors.add(new Prior(parameter, Prior.Family.named(family), List.of(first, second)));
        return this;
    }

    /** States a scenario, whose statements are made on a blank definition. */
    public Definition scenario(String scenario, UnaryOperator<Definition> statements) {
        scenarios.put(scenario, statements.apply(new Definition(scenario, compartments.toArray(String[]::new))));
        return this;
    }

    /** States a scenario's {@code set parameter = value}. */
    public Definition setFromStart(String parameter, double value) {
        startingValues.put(parameter, value);
        return this;
    }

    /** For the runtime's own use. It adds the events and the seeds of a scenario, unless that is null or one was added. */
    public Definition within(String scenario) {
        if (scenario != null && !isInScenario) {
            Definition added = scenarios.get(scenario);
            Set<String> reseeded = added.seeded();
            placements.removeIf(placement -> reseeded.contains(placement.compartment()));
            sharesByNode.keySet().removeAll(reseeded);
            placements.addAll(added.placements);
            sharesByNode.putAll(added.sharesByNode);
            events.addAll(added.events);
            isInScenario = true;
        }
        return this;
    }

    private Set<String> seeded() {
        Set<String> seeded = new TreeSet<>(sharesByNode.keySet());
        placements.forEach(placement -> seeded.add(placement.compartment()));
        return seeded;
    }

    /** States {@code simulate until ... every ...}. */
    public Definition simulate(double until, double every, boolean reproduction) {
        return ask("simulate", "until", until, "every", every, "reproduction", reproduction);
    }

    /** States {@code threshold parameter}. */
    public Definition threshold(String parameter) {
        return ask("threshold", "parameter", parameter);
    }

    /** States {@code equilibrium}. */
    public Definition equilibrium() {
        return ask("equilibrium");
    }

    /** States {@code finalSize}. */
    public Definition finalSize() {
        return ask("finalSize");
    }

    /** States {@code bifurcation parameter}. */
    public Definition bifurcation(String parameter) {
        return ask("bifurcation", "parameter", parameter);
    }

    /** States {@code sweep parameter from ... to ... step ...}. */
    public Definition sweep(String parameter, double from, double to, double step) {
        return ask("sweep", "parameter", parameter, "from", from, "to", to, "step", step);
    }

    /** States {@code compare ... until ... every ...}. */
    public Definition compare(double until, double every, Closure... rivals) {
        return ask("compare", "closures", rivals, "until", until, "every", every);
    }

    /** States any analysis, with the name and then the value of each argument. */
    public Definition ask(String keyword, Object... arguments) {
        requests.add(new Request(keyword, Request.of(keyword, arguments).arguments(), requests.size()));
        return this;
    }

    /** For the runtime's own use; the type is internal. */
    public Statements statements() {
        Map<String, Statements.Scenario> outlines = new LinkedHashMap<>();
        scenarios.forEach((scenario, own) -> outlines.put(
                scenario, new Statements.Scenario(own.startingValues, own.seeded(), List.copyOf(own.events))));
        return new Statements(
                name,
                compartments,
                infected,
                transitions,
                layers,
                stages,
                clock,
                Optional.ofNullable(start),
                placements,
                series,
                requests,
                subsets,
                outputs,
                outlines,
                priors);
    }

    /** For the runtime's own use. */
    public List<Event> events() {
        return events;
    }

    /** For the runtime's own use. */
    public Differences differences() {
        return new Differences(
                ofRates(Rate::byNode), ofRates(Rate::changing), sharesByNode, Optional.ofNullable(groupBy));
    }

    private <T> Map<Integer, T> ofRates(Function<Rate, Optional<T>> part) {
        Map<Integer, T> parts = new TreeMap<>();
        IntStream.range(0, transitions.size())
                .forEach(t -> part.apply(transitions.get(t).hazard().rate()).ifPresent(found -> parts.put(t, found)));
        return parts;
    }

    /** For the runtime's own use. */
    public Optional<Network> network() {
        return Optional.ofNullable(network);
    }

    /** For the runtime's own use. */
    public Method method() {
        return method;
    }
}
