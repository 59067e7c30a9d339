package org.epigraph.runtime.internal.engine.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.declaration.Transition;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.sites.IndexSets;
import org.epigraph.runtime.internal.sites.SiteMap;
import org.epigraph.runtime.internal.sites.SiteSeeds;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Dynamics;
import org.epigraph.runtime.spi.Equations;
import org.epigraph.runtime.spi.Equations.Property;
import org.epigraph.runtime.spi.Method;

/**
 * Generated equations on their network: all that a deterministic analysis knows of a model. A map is seen through its
 * change in one step, so that equilibria are zeros under both kinds of time.
 */
public final class EquationSystem {
    private final ModelInstance instance;
    private final Layout layout;
    private final Dynamics dynamics;
    private final double[] flows;
    private final PairSymmetry symmetry;
    private double time = Double.NaN;
    /** Each transition's flow at each site; null unless the flows within subsets are counted. */
    private double[][] flowsBySite;

    private boolean frozen;

    public EquationSystem(ModelInstance instance) {
        this(instance, SiteMap.of(((Method.Generated) instance.method()).sites(), instance));
    }

    private EquationSystem(ModelInstance instance, SiteMap sites) {
        this(instance, new IndexSets(sites, instance.scheme().size()));
    }

    private EquationSystem(ModelInstance instance, IndexSets sets) {
        Method.Generated generated = (Method.Generated) instance.method();
        this.instance = instance;
        this.layout = new Layout(instance, sets, generated.variables());
        this.dynamics = generated.dynamics().apply(layout, instance.parameters());
        if (!has(Property.ONE_LAYER)) {
            layout.requireLayersUsed();
        }
        if (sets.sites().kind() == Closure.Sites.NODES && sets.sites().weights() != null) {
            countFlowsOf(node -> true);
        }
        this.symmetry = new PairSymmetry(layout, instance.scheme().fastestRate());
        this.flows = new double[instance.scheme().transitions().size()];
        moveTo(0);
    }

    /** The equations of a graph with one layer, on a single node that is linked to itself. */
    public static EquationSystem onLoop(ModelInstance instance, double weight) {
        return onLinks(instance, new Links(new int[] {0, 1}, new int[] {0}, new double[] {weight}, false));
    }

    /** The equations of a graph with one layer, on other links. */
    public static EquationSystem onLinks(ModelInstance instance, Links links) {
        return new EquationSystem(
                instance,
                SiteMap.inFileOrder(new Contacts.Graph(
                        NodeNames.counting(links.nodes()), instance.graph().layerNames(), List.of(links), List.of())));
    }

    /** From now on the flows are shares of the people in these nodes. */
    public void countFlowsOf(IntPredicate nodes) {
        SiteMap sites = layout.siteMap();
        double[] parts = IntStream.range(0, sites.count())
                .mapToDouble(site -> nodes.test(sites.node(site)) ? sites.weight(site) : 0)
                .toArray();
        Vectors.scale(parts.length / Vectors.sum(parts, 0, parts.length), parts, parts);
        equations()
                .orElseThrow(() -> Faults.model(
                        "this model was generated before networks had groups with sizes", "generate it again"))
                .weighFlows(parts);
    }

    /** From now on the flows of everyone are followed by those within each subset. */
    public EquationSystem countingSubsets() {
        if (instance.subsets().count() > 1) {
            flowsBySite = new double[flows.length][layout.sites()];
            equations().orElseThrow().keepFlows(flowsBySite);
        }
        return this;
    }

    /** The number of flows that {@link #evaluate} gives. */
    public int flowCount() {
        return flows.length * (flowsBySite == null ? 1 : instance.subsets().count());
    }

    private double[] withSubsets() {
        if (flowsBySite == null) {
            return flows;
        }
        double[] all = Arrays.copyOf(flows, flowCount());
        for (int t = 0; t < flows.length; t++) {
            double[] bySite = flowsBySite[t];
            double[] sums =
                    instance.subsets().sums(node -> bySite[layout.siteMap().site(node)]);
            for (int subset = 1; subset < instance.subsets().count(); subset++) {
                all[subset * flows.length + t] = sums[subset];
            }
        }
        return all;
    }

    /** The same equations at other parameter values. */
    public EquationSystem at(ModelInstance other) {
        boolean sameNetwork = other.network().equals(instance.network())
                && other.clock().equals(instance.clock())
                && other.inputs().removal().equals(instance.inputs().removal());
        return atThisTime(sameNetwork ? new EquationSystem(other, layout.indexSets()) : new EquationSystem(other));
    }

    /** The same equations with each layer of the graph changed. */
    public EquationSystem withLinks(UnaryOperator<Links> change) {
        return atThisTime(new EquationSystem(instance, layout.siteMap().withLinks(change)));
    }

    private EquationSystem atThisTime(EquationSystem other) {
        other.moveTo(time);
        other.frozen = frozen;
        return other;
    }

    /** The links on which some transition has a positive rate; none unless they alone couple the nodes. */
    public List<Links> activeLinks() {
        if (!has(Property.NEIGHBOURS_ONLY)) {
            return List.of();
        }
        SiteMap sites = layout.siteMap();
        List<Transition> all = scheme().transitions();
        List<Links> active = new ArrayList<>();
        for (int l = 0; l < sites.graph().layers().size(); l++) {
            Links links = sites.graph().layers().get(l);
            String name = sites.graph().layerNames().get(l);
            int[] acting = IntStream.range(0, all.size())
                    .filter(t -> all.get(t).rate() > 0 && all.get(t).actsOn(name))
                    .toArray();
            if (Arrays.stream(acting).anyMatch(t -> all.get(t).size().least() > 0)) {
                active.add(links);
            } else if (acting.length > 0) {
                active.add(links.filtered(
                        (i, e) -> Arrays.stream(acting)
                                .anyMatch(
                                        t -> instance.rates().at(t, sites.node(i), sites.node(links.source()[e])) > 0),
                        true));
            }
        }
        return active;
    }

    public ModelInstance instance() {
        return instance;
    }

    public boolean has(Property property) {
        return instance.method().has(property);
    }

    public Scheme scheme() {
        return instance.scheme();
    }

    public Layout layout() {
        return layout;
    }

    public int size() {
        return layout.dimension();
    }

    public boolean discrete() {
        return instance.clock().discrete();
    }

    /** A growth rate up to this is rounding. */
    public double neutralGrowth() {
        return 1e-8 * scheme().slowestRate() + 1e-12 * scheme().fastestRate();
    }

    /** Without reinfection, or with certain recovery, the map of Arenas et al. can settle on a cycle instead. */
    public boolean convergesMonotonically() {
        Scheme scheme = scheme().active();
        return has(Property.MASS_ACTION)
                && scheme.conservesPopulation()
                && scheme.isSusceptibleInfectedCycle()
                && (!discrete() || (instance.clock().reinfection() && scheme.exitRate(1) < 1));
    }

    public double[] start(Seeding seeding) {
        if (has(Property.UNIFORM_START) && !seeding.isUniform()) {
            throw Faults.model(
                    "this model was generated for the same initial shares on every node",
                    "generate it with the new initial state");
        }
        Equations.Seeds seeds = new SiteSeeds(layout.indexSets(), seeding);
        double[] state = new double[size()];
        equations().ifPresentOrElse(all -> all.start(seeds, state), () -> FirstRelease.start(layout, seeds, state));
        return state;
    }

    /** Sets the time at which the rates and links are taken. */
    public void moveTo(double now) {
        if (frozen || now == time) {
            return;
        }
        time = now;
        if (dynamics instanceof Equations equations) {
            equations.moveTo(now);
        }
        layout.layers.moveTo(now);
    }

    /** A copy whose rates and links stay as they are at this time. */
    public EquationSystem frozenAt(double now) {
        EquationSystem copy = at(instance);
        copy.moveTo(now);
        copy.frozen = true;
        return copy;
    }

    public double time() {
        return time;
    }

    public boolean isAutonomous() {
        return frozen || !(instance.changing().inTime() || has(Property.VARIES_IN_TIME));
    }

    /** Empty for a class of the first release. */
    Optional<Equations> equations() {
        return Optional.of(dynamics).filter(Equations.class::isInstance).map(Equations.class::cast);
    }

    /** The derivatives in the parameters at a state. */
    public ParameterJacobian inParameters(double[] x) {
        return new ParameterJacobian(this, agreeing(x));
    }

    /** The rates of change, or the next state of a map. Returns the flows, in an array that the next call reuses. */
    public double[] evaluate(double[] x, double[] out) {
        symmetric((in, rates) -> dynamics.evaluate(in, rates, flows), x, out);
        return withSubsets();
    }

    /** The derivative of {@link #evaluate} in the state and all parameters. Returns false if the class has none. */
    public boolean tangent(double[] x, double[] direction, double[] slopes, double[] out, double[] flowSlopes) {
        boolean has = dynamics instanceof Equations equations
                && equations.tangent(agreeing(x), agreeing(direction), slopes, out, flows);
        System.arraycopy(withSubsets(), 0, flowSlopes, 0, flowCount());
        return has;
    }

    /** What is 0 at an equilibrium. */
    public void change(double[] x, double[] out) {
        evaluate(x, out);
        if (discrete()) {
            Vectors.addScaled(out, -1, x);
        }
    }

    public void curvature(double[] x, double[] direction, double[] out) {
        dynamics.curvature(agreeing(x), agreeing(direction), out);
    }

    public Jacobian jacobian(double[] x) {
        return new Jacobian(this, x);
    }

    void symmetric(BiConsumer<double[], double[]> rates, double[] in, double[] out) {
        symmetry.impose(rates, in, out);
    }

    double[] agreeing(double[] x) {
        return symmetry.agreeing(x);
    }

    Dynamics dynamics() {
        return dynamics;
    }

    /** Never written to. */
    double[] zeros() {
        return layout.zeros.of(size());
    }
}
