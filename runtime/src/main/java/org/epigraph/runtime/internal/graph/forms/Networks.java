package org.epigraph.runtime.internal.graph.forms;

import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.Links;
import org.epigraph.runtime.internal.graph.io.NetworkFile;
import org.epigraph.runtime.internal.graph.io.building.NodeTableReader;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Tables;

/** Reads or draws the network that a {@link Network} names, and remembers it for the next model that asks. */
public final class Networks {
    /** A sweep over a network's parameter would otherwise keep every network that it draws. */
    private static final int REMEMBERED = 8;

    private final Path directory;
    private final Map<Network, Contacts> pinned = new ConcurrentHashMap<>();
    private final Map<Network, SoftReference<Contacts>> recent = new LinkedHashMap<>();
    private final Map<Network, Double> seconds = new ConcurrentHashMap<>();

    private final Map<Contacts, Map<Class<?>, Object>> derived = new WeakHashMap<>();

    private final Tables tables;

    /** Relative paths start from {@code directory}. */
    public Networks(Path directory) {
        this.directory = directory;
        this.tables = new Tables(directory);
    }

    public Path directory() {
        return directory;
    }

    /** Loads the network and keeps it for as long as this object lives. */
    public Contacts pin(Network network) {
        Contacts contacts = load(network);
        pinned.put(network, contacts);
        return contacts;
    }

    /** Takes a network that was loaded elsewhere. */
    public void pin(Network network, Contacts contacts) {
        pinned.put(network, contacts);
    }

    /** The series and the tables of counts in the same folder. */
    public Tables tables() {
        return tables;
    }

    /** Each argument is a Double, a String, a Boolean or a Network. */
    public static Network of(String form, Map<String, Object> arguments) {
        Network network = Network.of(form);
        for (Map.Entry<String, Object> argument : arguments.entrySet()) {
            String name = argument.getKey();
            if (argument.getValue() instanceof Double number) {
                network = network.with(name, number);
            } else if (argument.getValue() instanceof Network inner) {
                network = network.with(name, inner);
            } else if (argument.getValue() instanceof Boolean flag) {
                network = network.with(name, flag);
            } else {
                network = network.with(name, (String) argument.getValue());
            }
        }
        return network;
    }

    public synchronized Contacts load(Network network) {
        SoftReference<Contacts> known = recent.get(network);
        Contacts contacts = pinned.getOrDefault(network, known == null ? null : known.get());
        if (contacts == null) {
            long start = System.nanoTime();
            contacts = make(network);
            seconds.put(network, (System.nanoTime() - start) / 1e9);
            if (recent.size() >= REMEMBERED) {
                recent.remove(recent.keySet().iterator().next());
            }
            recent.put(network, new SoftReference<>(contacts));
        }
        return contacts;
    }

    /** Something costly that follows from a network alone, since each point of a sweep asks again. */
    public synchronized <T> T derived(Contacts contacts, Class<T> kind, Supplier<T> make) {
        return kind.cast(
                derived.computeIfAbsent(contacts, key -> new HashMap<>()).computeIfAbsent(kind, key -> make.get()));
    }

    /** The paths of the files that a network is read from. */
    public static List<String> paths(Network network) {
        return files(network).stream()
                .flatMap(part -> Form.PATHS.stream().map(part.arguments()::get))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .distinct()
                .toList();
    }

    /** The parts of a network that read files. */
    public static List<Network> files(Network network) {
        boolean reads = Form.PATHS.stream().map(network.arguments()::get).anyMatch(String.class::isInstance);
        return Stream.concat(
                        reads ? Stream.of(network) : Stream.empty(),
                        network.arguments().values().stream()
                                .filter(Network.class::isInstance)
                                .flatMap(inner -> files((Network) inner).stream()))
                .toList();
    }

    /** How long a network that has been loaded took. */
    public double seconds(Network network) {
        return seconds.getOrDefault(network, 0.0);
    }

    private Contacts make(Network network) {
        Form form = Form.named(network.form())
                .orElseThrow(() -> Faults.model(
                        "there is no network form `" + network.form() + "`",
                        "the forms are " + Form.ALL.stream().map(Form::name).toList()));
        form.require(network);
        if (form.name().equals(Form.MIXING)) {
            return Mixing.read(directory, network);
        }
        if (form.name().equals(Form.COMMUTING)) {
            return Commuting.read(directory, network);
        }
        return network.arguments().get(Form.NODES) instanceof String ? described(form, network) : links(network);
    }

    private Contacts described(Form form, Network network) {
        Map<String, Object> options = new HashMap<>(network.arguments());
        options.remove("where");
        if (form.options().stream().anyMatch(option -> option.type() == Option.Type.COUNT)) {
            NodeTableReader rows = NodeTableReader.read(directory, options, Optional.empty());
            Network counted = network.with(Form.NODES, rows.rowCount());
            form.require(counted);
            return rows.naming((Contacts.Graph) links(counted));
        }
        if (!(links(network) instanceof Contacts.Graph graph)) {
            throw Faults.model(
                    "a degree distribution has no nodes for a table to describe",
                    "make every layer a graph, or leave out `nodes`");
        }
        Contacts.Graph joined = NodeTableReader.read(directory, options, Optional.of(graph.nodes()))
                .joinedTo(graph);
        if (joined.hasSizes() && joined.nodes().size() > joined.data().sizes().length) {
            throw Faults.data(
                    "the table of nodes has a group that no layer has",
                    "remove its row, or add the group to the layers");
        }
        return joined;
    }

    /** The network without its table of nodes. */
    private Contacts links(Network network) {
        ToDoubleFunction<String> number = name -> (Double) network.arguments().getOrDefault(name, 1.0);
        Function<String, Integer> whole = name -> (int) number.applyAsDouble(name);
        int nodes = network.arguments().get(Form.NODES) instanceof Double count ? count.intValue() : 0;
        return switch (network.form()) {
            case Form.FILE -> NetworkFile.read(directory, network);
            case "population" -> Mixing.population(number.applyAsDouble("size"));
            case Form.LAYERS -> Layering.join(layers(network));
            case Form.DEGREES -> counted(network);
            case "karateClub" -> fixed(Shapes.karateClub());
            case "complete" -> fixed(Shapes.complete(nodes));
            case "star" -> fixed(Shapes.star(nodes));
            case "ring" -> fixed(Shapes.ring(nodes));
            case "grid" -> fixed(Shapes.grid(whole.apply("rows"), whole.apply("columns")));
            case "regular" -> sizeless(DegreeDistribution.regular(whole.apply("degree")));
            case "poisson" -> sizeless(DegreeDistribution.poisson(number.applyAsDouble("mean")));
            case "negativeBinomial" ->
                sizeless(DegreeDistribution.negativeBinomial(
                        number.applyAsDouble("mean"), number.applyAsDouble("dispersion")));
            case "powerLaw" -> {
                atMost("min", whole.apply("min"), whole.apply("max"), "`max`");
                yield sizeless(DegreeDistribution.powerLaw(
                        number.applyAsDouble("exponent"), whole.apply("min"), whole.apply("max")));
            }
            default -> drawn(network, nodes, number);
        };
    }

    private Contacts drawn(Network network, int nodes, ToDoubleFunction<String> number) {
        RandomGraphs random = new RandomGraphs((long) number.applyAsDouble("seed"));
        ToDoubleFunction<String> belowNodes =
                name -> atMost(name, number.applyAsDouble(name), nodes - 1, "the number of other nodes");
        return switch (network.form()) {
            case "erdosRenyi" -> random.erdosRenyi(nodes, belowNodes.applyAsDouble("mean"));
            case "barabasiAlbert" -> random.barabasiAlbert(nodes, (int) belowNodes.applyAsDouble("links"));
            case "wattsStrogatz" -> {
                int degree = (int) belowNodes.applyAsDouble("degree");
                if (degree % 2 != 0) {
                    throw Faults.model(
                            "`degree` is " + degree + ", which is odd", "a ring has as many neighbours on each side");
                }
                yield random.wattsStrogatz(nodes, degree, number.applyAsDouble("rewiring"));
            }
            case "configuration" -> {
                Contacts source = load((Network) network.arguments().get(Form.DEGREES));
                yield random.configuration(Layering.distribution(source, Form.DEGREES), source.size() == nodes, nodes);
            }
            default -> throw new IllegalStateException("no maker for " + network.form());
        };
    }

    private static double atMost(String name, double value, int most, String what) {
        if (value > most) {
            throw Faults.model(
                    "`" + name + "` is " + Numbers.text(value) + ", more than " + what + " (" + most + ")",
                    "lower `" + name + "`");
        }
        return value;
    }

    private static Contacts fixed(Links links) {
        return Contacts.Graph.of(links, List.of());
    }

    private static Contacts sizeless(DegreeDistribution distribution) {
        return Contacts.Degrees.of(distribution, 1);
    }

    private static Contacts counted(Network network) {
        NavigableMap<Integer, Double> counts = new TreeMap<>();
        network.arguments().forEach((degree, count) -> {
            if (!degree.matches("\\d{1,7}")
                    || !(count instanceof Double value && value >= 0 && Double.isFinite(value))) {
                throw Faults.model(
                        "`" + degree + ": " + count + "` is not a degree and its count",
                        "write degrees(2: 850, 3: 100)");
            }
            counts.merge(Integer.valueOf(degree), value, Double::sum);
        });
        double total = counts.values().stream().mapToDouble(Double::doubleValue).sum();
        if (!(total > 0)) {
            throw Faults.model(
                    "degrees(...) has no nodes", "give a degree a positive count, as in degrees(2: 850, 3: 100)");
        }
        double[] weights = new double[counts.lastKey() + 1];
        counts.forEach((degree, count) -> weights[degree] = count);
        boolean whole = counts.values().stream().allMatch(count -> count == Math.rint(count));
        return Contacts.Degrees.of(DegreeDistribution.of(weights), whole ? total : 1);
    }

    private Map<String, Contacts> layers(Network network) {
        Map<String, Contacts> layers = new LinkedHashMap<>();
        network.arguments().forEach((name, value) -> {
            if (value instanceof Network layer) {
                layers.put(name, load(layer));
            } else if (!(name.equals(Form.NODES) && value instanceof String)) {
                throw Faults.model("the layer `" + name + "` is not a network", "give each layer a network");
            }
        });
        return layers;
    }
}
