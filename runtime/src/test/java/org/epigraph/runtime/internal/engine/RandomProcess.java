package org.epigraph.runtime.internal.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.spi.Closure;
import org.epigraph.runtime.spi.Definition;

/** Any scheme on a few nodes, with two weighted layers of which one is directed, and rates that differ by node. */
public final class RandomProcess {
    private static final int NODES = 6;
    private static final String[] COMPARTMENTS = {"S", "A", "B"};
    private static final String[] LAYERS = {"", "home", "work"};

    private RandomProcess() {}

    /** The model under the closure {@code exact}; its links are written to the folder. */
    public static ModelInstance draw(long seed, boolean discrete, Path folder) throws IOException {
        Random random = new Random(seed);
        Network network = Network.of("layers")
                .with("home", layer(random, folder.resolve("home.csv")))
                .with("work", layer(random, folder.resolve("work.csv")).with("directed", true));
        long scheme = random.nextLong();
        return new ModelInstance(
                given -> define(new Random(scheme), discrete).on(network),
                Inputs.NONE,
                Environment.local(new Networks(folder)));
    }

    private static Network layer(Random random, Path file) throws IOException {
        StringBuilder text = new StringBuilder("source,target,weight\n");
        for (int i = 0; i < NODES; i++) {
            for (int j = i + 1; j < NODES; j++) {
                // The path puts every node in both layers.
                if (j == i + 1 || random.nextInt(3) == 0) {
                    String ends = random.nextBoolean() ? i + "," + j : j + "," + i;
                    text.append(ends + "," + (0.1 + 0.9 * random.nextDouble()) + "\n");
                }
            }
        }
        Files.writeString(file, text);
        return Network.file(file.getFileName().toString());
    }

    private static Definition define(Random random, boolean discrete) {
        Definition model = new Definition("Random", COMPARTMENTS)
                .infected("A", "B")
                .layers("home", "work")
                .closure(Closure.exact("exact"))
                .initialNodes("A", "0")
                .initialNodes("B", "3");
        // The chances of leaving a compartment in one step must not add up to more than 1.
        double largest = discrete ? 0.2 : 1.5;
        model.contact("S", "A", largest, "A", "");
        for (int t = 0; t < 5; t++) {
            int from = random.nextInt(3);
            String to = COMPARTMENTS[(from + 1 + random.nextInt(2)) % 3];
            double rate = largest * random.nextDouble();
            if (random.nextBoolean()) {
                model.spontaneous(COMPARTMENTS[from], to, rate);
            } else {
                model.contact(COMPARTMENTS[from], to, rate, COMPARTMENTS[random.nextInt(3)], LAYERS[random.nextInt(3)]);
            }
            if (random.nextInt(3) == 0) {
                double[] factors = random.doubles(NODES).toArray();
                model.times(new Definition.Formula(people -> (i, j) -> factors[i]), null, null);
            }
        }
        return discrete ? model.discrete(random.nextBoolean()) : model;
    }
}
