package org.epigraph.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.execution.Execution;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Environment;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.table.Tables;
import org.epigraph.runtime.internal.table.TimedRows;
import org.epigraph.runtime.spi.Definer;

/** All that an executor needs, sent once: the model's class, its network, and each file that the network is made from. */
final class Study implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String modelClass;
    private final HashMap<Network, Contacts> loaded = new HashMap<>();
    private final HashMap<Tables.Key, TimedRows> tables = new HashMap<>();
    private final int driverThreads = Execution.current().threads();
    private transient Execution execution;
    private transient Environment environment;
    private transient ModelInstance last;

    Study(String modelClass, ModelInstance instance, Networks networks) {
        this.modelClass = modelClass;
        tables.putAll(instance.networks().tables().known());
        instance.network().stream()
                .flatMap(whole -> Stream.concat(Stream.of(whole), Networks.files(whole).stream()))
                .forEach(part -> loaded.put(part, networks.load(part)));
    }

    boolean hasTablesOf(ModelInstance instance) {
        return tables.keySet().containsAll(instance.networks().tables().known().keySet());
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

    <T extends Serializable> T run(Task<T> task, Inputs inputs) {
        ModelInstance instance = at(inputs);
        return execution.job().call(() -> task.run(instance));
    }

    /** The tasks of one ensemble share an instance, and with it the tables that their runs need. */
    private synchronized ModelInstance at(Inputs inputs) {
        if (environment == null) {
            // Under local[N] the tasks run in the driver, whose threads are the user's to set.
            execution = Execution.on(
                    SparkEnv.get().executorId().equals("driver")
                            ? driverThreads
                            : TaskContext.get().cpus());
            Networks networks = new Networks(Path.of(""));
            loaded.forEach(networks::pin);
            networks.tables().known().putAll(tables);
            environment = Environment.local(networks);
        }
        if (last == null || !last.inputs().equals(inputs)) {
            last = new ModelInstance(model(modelClass), inputs, environment);
        }
        return last;
    }
}
