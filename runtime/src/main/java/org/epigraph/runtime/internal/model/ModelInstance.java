package org.epigraph.runtime.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.declaration.Change;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.declaration.Placement;
import org.epigraph.runtime.internal.declaration.Statements;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.ContactProcess;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.scheme.BurnOut;
import org.epigraph.runtime.internal.scheme.NodeRateRules;
import org.epigraph.runtime.internal.scheme.NodeRates;
import org.epigraph.runtime.internal.scheme.Rates;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.scheme.Stages;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.spi.Definer;
import org.epigraph.runtime.spi.Definition;
import org.epigraph.runtime.spi.Differences;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Method;
import org.epigraph.runtime.spi.Parameters;

/** A model at one set of parameter values, with its network loaded and its values checked. */
public final class ModelInstance implements Parameters {
    /** The parameters that hold from a time on. */
    public record Stage(double start, ModelInstance instance) {}

    private final Definer definer;
    private final Inputs inputs;
    private final Map<String, Double> values = new LinkedHashMap<>();
    private final Statements stated;
    private final Differences differences;
    private final NodeRates rates;
    private final NodeValues people;
    private final Optional<Network> ownNetwork;
    private final Optional<Contacts> contacts;
    private final Method method;
    private final ModelInstance origin;
    private final Environment environment;
    private final Map<Class<?>, Object> memos = new HashMap<>();

    public ModelInstance(Definer definer, Inputs inputs, Environment environment) {
        this(definer, inputs, environment, null, null);
    }

    /** {@code relative} lends its network if that is the same; {@code origin} is the model before any timed change. */
    private ModelInstance(
            Definer definer, Inputs inputs, Environment environment, ModelInstance relative, ModelInstance origin) {
        this.environment = environment;
        this.definer = definer;
        this.inputs = inputs;
        this.origin = origin == null ? this : origin;
        Definition definition = definer.define(this);
        this.stated = definition.statements();
        this.differences = definition.differences();
        stated.stages()
                .forEach((name, count) -> Rules.stages(
                        name,
                        count,
                        Stages.of(stated.compartments(), stated.compartments().indexOf(name)).length));
        this.ownNetwork = definition.network();
        this.method = inputs.rival() == null
                ? definition.method()
                : stated.requests()
                        .get(inputs.rival().analysis())
                        .listed(Method.class)
                        .get(inputs.rival().closure());
        Rules.options(definition.method());
        stated.requests().forEach(request -> request.listed(Method.class).forEach(Rules::options));
        inputs.parameters().keySet().forEach(this::get);
        boolean sameNetwork = relative != null
                && relative.network().equals(network())
                && relative.clock().equals(clock());
        this.contacts = sameNetwork ? relative.contacts : network().map(this::load);
        contacts.ifPresent(this::requireFit);
        this.people = sameNetwork
                ? relative.people
                : contacts.orElse(null) instanceof Contacts.Graph graph ? new NodeValues(graph) : null;
        this.rates = new NodeRates(
                new Scheme(stated.compartments(), stated.infected(), stated.transitions()),
                differences.rates(),
                differences.rates().isEmpty() ? null : people(),
                sameNetwork ? relative.rates : null);
        for (Rates.Breach breach : NodeRateRules.breaches(rates, people, clock().discrete(), contacts.orElse(null))) {
            throw Faults.model(breach.message(), breach.hint());
        }
    }

    private void requireFit(Contacts network) {
        // Classes of the first release state no layers, but their transitions name some.
        List<String> named = stated.transitions().stream()
                .map(Transition::layer)
                .filter(layer -> !layer.isEmpty())
                .distinct()
                .toList();
        Rules.layersAgree(
                !stated.layers().isEmpty() || network.layerNames().containsAll(named) ? stated.layers() : named,
                network);
        Faults.of(() -> {
                    if (method.has(Property.ONE_LAYER)) {
                        Rules.pairsWithoutLayers(network);
                    }
                    if (method.has(Property.REGULAR)) {
                        Rules.meanDegreeOfPairs(network);
                    }
                    if (method instanceof Method.Exact) {
                        Rules.singlePeople(network);
                    }
                    if (method instanceof Method.Stochastic && network instanceof Contacts.Graph graph) {
                        Rules.wholePeople(graph);
                    }
                })
                .ifPresent(fault -> {
                    throw Faults.model(
                            "the closure " + method.name() + " does not fit: " + fault.getMessage(), fault.hint());
                });
    }

    private Contacts load(Network network) {
        if (clock().limitsContacts()) {
            Rules.option(Rules.CONTACTS, clock().contacts());
        }
        Contacts loaded = environment.networks().load(network);
        return clock().limitsContacts() ? ContactProcess.apply(loaded, clock().contacts()) : loaded;
    }

    @Override
    public double define(String name, double declared) {
        double value = inputs.parameters().getOrDefault(name, declared);
        if (!Double.isFinite(value)) {
            throw Faults.model(
                    "the parameter `" + name + "` is " + Numbers.text(value),
                    "look for a division by 0, or a root or logarithm of a negative number");
        }
        values.put(name, value);
        return value;
    }

    @Override
    public double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw Faults.model(
                    "the model has no parameter `" + name + "`",
                    "its parameters are " + String.join(", ", values.keySet()));
        }
        return value;
    }

    /** The model with another value of a parameter; all that depends on it follows. */
    public ModelInstance with(String parameter, double value) {
        return new ModelInstance(definer, inputs.with(parameter, value), environment, this, null);
    }

    /** The stretches between the timed changes, the first from time 0. Changes at one time see the same values. */
    public List<Stage> stages() {
        List<Stage> stages = new ArrayList<>(List.of(new Stage(0, this)));
        List<Change> changes = stated.changes();
        for (double time :
                changes.stream().mapToDouble(Change::time).distinct().sorted().toArray()) {
            Rules.changeTime(time, clock().discrete());
            ModelInstance before = stages.get(stages.size() - 1).instance();
            Inputs changed = before.inputs;
            for (int i = 0; i < changes.size(); i++) {
                if (changes.get(i).time() == time) {
                    String parameter = changes.get(i).parameter();
                    Rules.changedOnce(
                            parameter,
                            time,
                            changes.stream()
                                    .filter(other -> other.time() == time
                                            && other.parameter().equals(parameter))
                                    .count());
                    changed = changed.with(
                            parameter, before.stated.changes().get(i).value());
                }
            }
            ModelInstance after = new ModelInstance(definer, changed, environment, before, this);
            if (!after.network().equals(network()) || !after.clock().equals(clock())) {
                throw Faults.model(
                        "the change at time " + Numbers.text(time) + " alters the network", "change a rate instead");
            }
            stages.removeIf(stage -> stage.start() == time);
            stages.add(new Stage(time, after));
        }
        return stages;
    }

    public boolean allows(String parameter, double value) {
        try {
            with(parameter, value).atStart().seeding();
            return true;
        } catch (EpigraphException e) {
            return false;
        }
    }

    /** The model as it is at time 0, for good. */
    public ModelInstance withoutLaterChanges() {
        Definer edited = given -> {
            Definition definition = definer.define(given);
            definition.statements().changes().removeIf(change -> change.time() > 0);
            return definition;
        };
        return new ModelInstance(edited, inputs, environment, this, null);
    }

    /** The model with its infected seeds cured. */
    public ModelInstance withoutSeeds() {
        return new ModelInstance(definer, inputs.withoutSeeds(), environment, this, null);
    }

    /** One scheme with every transition that has a positive rate at some time. */
    public Scheme everActive() {
        return new Scheme(
                scheme().compartments(),
                scheme().infected(),
                stages().stream()
                        .flatMap(stage -> stage.instance().scheme().active().transitions().stream())
                        .toList());
    }

    /** Throws if the final size has no meaning. */
    public BurnOut burnOut() {
        return new BurnOut(everActive(), seeding()::occupies);
    }

    /** Whether the final size has a meaning at any positive rates, so that a sweep has it at every point or at none. */
    public boolean hasFinalSize() {
        return BurnOut.fault(scheme(), seeding()::occupies).isEmpty();
    }

    public boolean burnsOutAtTheseRates() {
        return BurnOut.fault(everActive(), seeding()::occupies).isEmpty();
    }

    /** The compartments that can ever be occupied. A model without seeds gets one wherever an infection can start. */
    public Set<Integer> attainable() {
        Seeding seeding = seeding();
        Set<Integer> starts = IntStream.range(0, scheme().size())
                .filter(seeding::occupies)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
        if (isUnseeded()) {
            starts.addAll(scheme().entries());
        }
        return everActive().attainableFrom(starts);
    }

    /** The transitions that can still happen after the last timed change. */
    public Scheme lasting() {
        List<Stage> stages = stages();
        return stages.get(stages.size() - 1).instance().scheme().among(attainable());
    }

    /** Whether an infection that can recur is lost in the end by a finite population, however well it spreads. */
    public boolean diesOutByChance() {
        Scheme lasting = lasting();
        return lasting.repeatableInfection().isPresent()
                && lasting.importation().isEmpty();
    }

    public boolean isUnseeded() {
        return scheme().infected().stream().noneMatch(seeding()::occupies)
                && everActive().importation().isEmpty();
    }

    /** The time of the last timed change, or 0. */
    public double lastChange() {
        return stated.changes().stream().mapToDouble(Change::time).max().orElse(0);
    }

    /** The model under a closure that it is compared with. */
    public ModelInstance under(Inputs.Rival rival) {
        return new ModelInstance(definer, inputs.with(rival), environment, this, null);
    }

    /** Something derived from this instance that all threads share. */
    public synchronized <T> T memo(Class<T> kind, Supplier<T> make) {
        // One may be made from another, which computeIfAbsent does not allow.
        if (!memos.containsKey(kind)) {
            memos.put(kind, make.get());
        }
        return kind.cast(memos.get(kind));
    }

    /** In the order of their definitions. */
    public List<String> parameterNames() {
        return List.copyOf(values.keySet());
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

    /** The model with the changes at time 0 made. */
    public ModelInstance atStart() {
        return stages().get(0).instance();
    }

    /** The initial state, which no timed change alters. */
    public Seeding seeding() {
        return memo(Seeding.class, () -> inputs.cured() ? placed().withoutInfected(scheme()) : placed());
    }

    private Seeding placed() {
        List<Placement> placements = new ArrayList<>(origin.stated.placements());
        placements.removeIf(placement -> inputs.placements().containsKey(placement.compartment()));
        placements.addAll(inputs.placements().values());
        Seeding seeding = Seeding.of(scheme(), placements, contacts.orElse(null));
        if (differences.initial().isEmpty()) {
            return seeding;
        }
        NodeValues nodes = method.seesNodes()
                ? people()
                : new NodeValues(contacts.orElseThrow().totalDegrees());
        Map<Integer, double[]> tables = new TreeMap<>();
        origin.differences.initial().forEach((compartment, share) -> {
            if (!inputs.placements().containsKey(compartment)) {
                tables.put(stated.compartments().indexOf(compartment), nodes.table(share.formula()));
            }
        });
        return seeding.with(scheme(), tables, nodes);
    }

    public Statements stated() {
        return stated;
    }

    public Scheme scheme() {
        return rates.scheme();
    }

    public NodeRates rates() {
        return rates;
    }

    /** Throws unless the network is a graph. */
    public NodeValues people() {
        graph();
        return people;
    }

    /** Empty without {@code group by}, and for a rival closure that cannot see nodes. */
    public Optional<Grouping> grouping() {
        return differences
                .groupBy()
                .filter(any -> method.seesNodes())
                .map(value -> memo(Grouping.class, () -> Grouping.of(value.formula(), people())));
    }

    public Clock clock() {
        return stated.clock();
    }

    public Method method() {
        return method;
    }

    public Optional<Network> network() {
        return Optional.ofNullable(inputs.network()).or(() -> ownNetwork);
    }

    public Optional<Contacts> contacts() {
        return contacts;
    }

    public Contacts.Graph graph() {
        if (contacts.orElse(null) instanceof Contacts.Graph graph) {
            return graph;
        }
        throw Faults.model(
                "the closure `" + method.name() + "` needs a graph",
                "draw one with configuration(degrees = ..., nodes = ...)");
    }
}
