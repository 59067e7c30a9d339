package org.epigraph.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.execution.Workers;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definer;

/** All that an executor needs, sent once: the model's class, its network, and each file that the network is made from. */
final class Study implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String modelClass;
    private final HashMap<Network, Contacts> loaded = new HashMap<>();
    private transient Environment environment;
    private transient ModelInstance last;

    Study(String modelClass, Optional<Network> network, Networks networks) {
        this.modelClass = modelClass;
        network.stream()
                .flatMap(whole -> Stream.concat(Stream.of(whole), Networks.files(whole).stream()))
                .forEach(part -> loaded.put(part, networks.load(part)));
    }

    static Definer model(String name) {
        try {
            return Class.forName(name, true, Thread.currentThread().getContextClassLoader())
                    .asSubclass(Definer.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw Faults.model(
                    "there is no generated class `" + name + "`",
                    "give its full name, such as models.Flu, and its jar with --jars");
        }
    }

    /** The tasks of one ensemble share a setting, and with it the tables that their runs need. */
    synchronized ModelInstance at(Inputs inputs) {
        if (environment == null) {
            // Under local[N] the tasks run in the driver, whose threads are the user's to set.
            if (!SparkEnv.get().executorId().equals("driver")) {
                Workers.useThreads(TaskContext.get().cpus());
            }
            Networks networks = new Networks(Path.of(""));
            loaded.forEach(networks::pin);
            environment = Environment.local(networks);
        }
        if (last == null || !last.inputs().equals(inputs)) {
            last = new ModelInstance(model(modelClass), inputs, environment);
        }
        return last;
    }
}
