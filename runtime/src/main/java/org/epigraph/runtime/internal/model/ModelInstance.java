package org.epigraph.runtime.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.scheme.ChangingRates;
import org.epigraph.runtime.internal.scheme.NodeRateRules;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.scheme.Subsets;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Calendar;
import org.epigraph.runtime.internal.table.Series;
import org.epigraph.runtime.spi.Definer;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Differences;
import org.epigraph.runtime.spi.Event;
import org.epigraph.runtime.spi.Method;
import org.epigraph.runtime.spi.Parameters;

/** A model at one set of parameter values, with its network loaded and its values checked. */
public final class ModelInstance {
    /** The parameters that hold from a time on. */
    public record Phase(double start, ModelInstance instance) {}

    private static final int REMEMBERED = 64;

    private final Definer definer;
    private final Inputs inputs;
    private final Environment environment;
    private final ModelInstance origin;
    private final ParameterValues values;
    private final Statements stated;
    private final Differences differences;
    private final List<Event> events;
    private final Method method;
    private final LoadedNetwork network;
    private final NodeRates rates;
    private final ChangingRates changing;
    private final Map<Class<?>, Object> memos = new HashMap<>();

    /** The model after events, by its parameters, so that all runs share what follows from each. */
    private final Map<Inputs, ModelInstance> later = new ConcurrentHashMap<>();

    public ModelInstance(Definer definer, Inputs inputs, Environment environment) {
        this(definer, inputs, environment, null, null);
    }

    /**
     * {@code relative} is the same model at other values, whose network is reused if it has not changed. {@code origin}
     * is the model before any event.
     */
    private ModelInstance(
            Definer definer, Inputs inputs, Environment environment, ModelInstance relative, ModelInstance origin) {
        this.definer = definer;
        this.inputs = inputs;
        this.environment = environment;
        this.origin = origin == null ? this : origin;
        this.values = ParameterValues.of(
                definer,
                inputs,
                relative == null ? Double.NaN : relative.values.people(),
                draft -> size(draft, relative));
        Definition definition = values.definition();
        this.stated = definition.statements();
        this.differences = definition.differences();
        this.events = definition.events();
        this.method =
                inputs.rival() == null ? definition.method() : inputs.rival().in(stated);
        Rules.statements(stated, definition.method());

        Optional<Network> wanted = Optional.ofNullable(inputs.network()).or(definition::network);
        boolean shared = relative != null && relative.network.serves(wanted, clock());
        LoadedNetwork loaded = shared ? relative.network : LoadedNetwork.of(wanted, stated, networks());
        if (!shared || !Objects.equals(relative.inputs.rival(), inputs.rival())) {
            loaded.whole().ifPresent(whole -> Rules.fit(stated, method, whole));
        }
        this.network = loaded.without(inputs.removal());

        boolean byNode =
                stated.transitions().stream().anyMatch(t -> t.hazard().rate().readsNodes());
        Scheme constants = new Scheme(stated.compartments(), infected(true), stated.transitions());
        List<Series> series = stated.series().stream()
                .map(table -> networks().tables().series(table, calendar()))
                .toList();
        this.rates = new NodeRates(constants, byNode ? people() : null, shared ? relative.rates : null);
        Subsets subsets = origin == null ? pickedSubsets() : origin.subsets();
        this.changing = new ChangingRates(rates, network.people(), series, subsets, shared ? relative.changing : null);
        // Chances that change are checked at each step.
        NodeRateRules.require(
                rates,
                network.people(),
                clock().discrete() && changing.isEmpty(),
                contacts().orElse(null));
    }

    private double size(Definition draft, ModelInstance relative) {
        Optional<Network> wanted = Optional.ofNullable(inputs.network()).or(draft::network);
        Optional<Contacts> contacts = relative != null && relative.network().equals(wanted)
                ? relative.contacts()
                : wanted.map(networks()::load);
        return contacts.map(Contacts::size).orElse(1.0);
    }

    /** A closure in a comparison need not see the nodes, where only the outputs or a fit have a {@code where}. */
    private Subsets pickedSubsets() {
        boolean byGroup =
                differences.changing().values().stream().anyMatch(factor -> factor.reads(Definition.Reads.GROUP));
        return method.seesNodes() && (byGroup || !stated.subsets().isEmpty())
                ? new Subsets(
                        stated.compartments().size(),
                        stated.subsets().stream()
                                .map(Definition.Formula::formula)
                                .toList(),
                        byGroup,
                        people())
                : new Subsets(stated.compartments().size());
    }

    /** Of the compartments that are declared infected, those that count as such, or else the others. */
    private Set<Integer> infected(boolean counting) {
        List<String> names = stated.compartments();
        return stated.infected().stream()
                .filter(c -> counting
                        == (inputs.invaders().isEmpty()
                                || inputs.invaders().contains(names.get(Stages.first(names, c)))))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The parameters' values, for generated equations to read. */
    public Parameters parameters() {
        return values;
    }

    public double get(String parameter) {
        return values.get(parameter);
    }

    /** The model with another value of a parameter; all that depends on it follows. */
    public ModelInstance with(String parameter, double value) {
        return changed(inputs.with(parameter, value));
    }

    public ModelInstance with(Map<String, Double> parameters) {
        return changed(inputs.with(parameters));
    }

    private ModelInstance changed(Inputs other) {
        return new ModelInstance(definer, other, environment, this, null);
    }

    /** The model in one of its scenarios, whose values are worked out from this one's. */
    public ModelInstance in(String scenario) {
        return changed(inputs.in(scenario, stated.scenarios().get(scenario)));
    }

    public List<String> scenarioNames() {
        return inputs.scenario() == null ? List.copyOf(stated.scenarios().keySet()) : List.of();
    }

    public List<String> outputNames() {
        return inputs.rival() == null ? List.copyOf(stated.outputs().keySet()) : List.of();
    }

    public Subsets subsets() {
        return changing.subsets();
    }

    public ModelInstance without(Removal removal) {
        return changed(inputs.with(removal));
    }

    /**
     * The stretches between the changes that {@code at} statements make, the first from time 0. No {@code when} fires in
     * them. They end once every statement that repeats has come after time 0, and all others are over.
     */
    public List<Phase> phases() {
        return memo(Phases.class, () -> new Phases(this)).opening();
    }

    /** The model with the changes that {@code at} statements have made by this time, repeats included. */
    public ModelInstance at(double time) {
        return memo(Phases.class, () -> new Phases(this)).at(time);
    }

    /** The inputs after the settings among these events, which all see this model's values. */
    Inputs settings(List<Integer> fired, double time) {
        List<Event.Setting> settings = fired.stream()
                .map(e -> events.get(e).action())
                .filter(Event.Setting.class::isInstance)
                .map(Event.Setting.class::cast)
                .toList();
        Inputs changed = inputs;
        for (Event.Setting setting : settings) {
            Rules.changedOnce(
                    setting.parameter(),
                    time,
                    settings.stream()
                            .filter(other -> other.parameter().equals(setting.parameter()))
                            .count());
            changed = changed.with(setting.parameter(), setting.value());
        }
        return changed;
    }

    /** The model from this time of a run on. */
    ModelInstance after(Inputs changed, double time) {
        ModelInstance after =
                changed.equals(inputs) ? this : changed.equals(origin.inputs) ? origin : origin.later.get(changed);
        if (after == null) {
            after = supposing(changed, time);
            if (origin.later.size() < REMEMBERED) {
                origin.later.put(changed, after);
            }
        }
        return after;
    }

    /** Like {@link #after}, but not remembered, since a search tries many values that no run reaches. */
    ModelInstance supposing(Inputs changed, double time) {
        ModelInstance after;
        try {
            after = new ModelInstance(definer, changed, environment, this, origin);
        } catch (EpigraphException fault) {
            throw new EpigraphException(
                    fault.kind(), "from time " + Numbers.rounded(time, 7) + ", " + fault.getMessage(), fault.hint());
        }
        if (!network.serves(after.network(), after.clock())) {
            throw Faults.model(
                    "the change at time " + Numbers.text(time) + " alters the network", "change a rate instead");
        }
        return after;
    }

    public Reachability reachability() {
        return memo(Reachability.class, () -> new Reachability(this));
    }

    public List<Event> events() {
        return events;
    }

    public boolean allows(String parameter, double value) {
        try {
            with(parameter, value).atStart().seeding();
            return true;
        } catch (EpigraphException e) {
            return false;
        }
    }

    /** The model with its parameters of time 0 for good, and no other events. */
    public ModelInstance withoutLaterChanges() {
        return withEvents(event -> event.time() == 0 && event.action() instanceof Event.Setting setting
                ? Stream.of(new Event(0, null, event.line(), new Event.Setting(setting.parameter(), setting.value())))
                : Stream.empty());
    }

    /** The model with each event replaced by others, or by none. */
    public ModelInstance withEvents(Function<Event, Stream<Event>> replacement) {
        Definer edited = given -> {
            Definition definition = definer.define(given).within(inputs.scenario());
            List<Event> replaced =
                    definition.events().stream().flatMap(replacement).toList();
            definition.events().clear();
            definition.events().addAll(replaced);
            return definition;
        };
        return new ModelInstance(edited, inputs, environment, this, null);
    }

    /** The model in which only these compartments count as infected. */
    public ModelInstance invadedBy(List<String> compartments) {
        return changed(inputs.invadedBy(compartments));
    }

    /** The compartments that are declared infected, but do not count since others invade. */
    public Set<Integer> residents() {
        return infected(false);
    }

    /** The model with its infected seeds cured. */
    public ModelInstance withoutSeeds() {
        return changed(inputs.withoutSeeds());
    }

    /** The model under a closure that it is compared with. */
    public ModelInstance under(Inputs.Rival rival) {
        return changed(inputs.with(rival));
    }

    /** Something derived from this instance that all threads share. */
    public <T> T memo(Class<T> kind, Supplier<T> make) {
        // One lock for the model and all its phases, whose memos ask for each other.
        synchronized (origin) {
            // One may be made from another, which computeIfAbsent does not allow.
            if (!memos.containsKey(kind)) {
                memos.put(kind, make.get());
            }
            return kind.cast(memos.get(kind));
        }
    }

    /** The parameters' names, in the order of their definitions. */
    public List<String> parameterNames() {
        return values.names();
    }

    public Networks networks() {
        return environment.networks();
    }

    public Inputs inputs() {
        return inputs;
    }

    public TaskExecutor executor() {
        return environment.executor();
    }

    /** The model before any event. */
    public ModelInstance origin() {
        return origin;
    }

    /** The model with the changes at time 0 made. */
    public ModelInstance atStart() {
        return phases().get(0).instance();
    }

    /** The initial state, which no timed change alters. */
    public Seeding seeding() {
        return memo(Seeding.class, () -> {
            Seeding placed = InitialState.of(this, network.whole().orElse(null), origin.differences.initial());
            Seeding seeding = inputs.removal().equals(Removal.NONE)
                    ? placed
                    : inputs.removal().from(placed, people().graph(), scheme());
            return inputs.cured() ? seeding.withoutInfected(scheme()) : seeding;
        });
    }

    /** Whether the seeds in a compartment are stated as a number of people. */
    public boolean countsSeedsIn(int compartment) {
        return InitialState.placements(this).stream()
                .anyMatch(placement -> placement instanceof Placement.People
                        && placement.compartment().equals(stated.compartments().get(compartment)));
    }

    public Statements stated() {
        return stated;
    }

    public Scheme scheme() {
        return changing.scheme();
    }

    public ChangingRates changing() {
        return changing;
    }

    /** The rates at each node and link, without the factors that change during a run. */
    public NodeRates rates() {
        return rates;
    }

    /** The attributes of the nodes. Throws unless the network is a graph. */
    public NodeValues people() {
        graph();
        return network.people();
    }

    /** The nodes; or for a closure that cannot see them, one for each degree. */
    NodeValues seenNodes() {
        return method.seesNodes()
                ? people()
                : new NodeValues(contacts().orElseThrow().totalDegrees());
    }

    /**
     * The groups of {@code group by}, if the closure can see nodes. Immunised nodes are a group of their own if
     * imported cases could still infect them.
     */
    public Optional<Grouping> grouping() {
        if (!inputs.removal().equals(Removal.NONE)) {
            return Optional.of(inputs.removal())
                    .filter(removal -> !removal.nodes().isEmpty()
                            && reachability().everActive().importation().isPresent())
                    .map(removal -> removal.groups(graph()));
        }
        if (!method.seesNodes()) {
            return Optional.empty();
        }
        return differences.groupBy().map(value -> memo(Grouping.class, () -> Grouping.of(value.formula(), people())));
    }

    public Calendar calendar() {
        return network.calendar();
    }

    /** The calendar if more than a fit depends on it; else a table may have a time 0 of its own. */
    public Calendar sharedCalendar() {
        return Calendars.isShared(stated, network.whole(), networks().tables()) ? calendar() : Calendar.NONE;
    }

    public Clock clock() {
        return stated.clock();
    }

    public Method method() {
        return method;
    }

    public Optional<Network> network() {
        return network.stated();
    }

    public Optional<Contacts> contacts() {
        return network.contacts();
    }

    public Contacts.Graph graph() {
        if (contacts().orElse(null) instanceof Contacts.Graph graph) {
            return graph;
        }
        throw Faults.model(
                "the closure `" + method.name() + "` needs a graph",
                "draw one with configuration(degrees = ..., nodes = ...)");
    }
}
