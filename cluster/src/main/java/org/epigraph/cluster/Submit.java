package org.epigraph.cluster;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.host.Standalone;
import org.epigraph.runtime.spi.Definer;

/** What {@code spark-submit} starts: it runs the analyses of a generated class, with ensembles and sweeps on the executors. */
public final class Submit {
    private Submit() {}

    /** Takes the name of the class, and then the options of its own {@code main}. */
    public static void main(String[] arguments) {
        int status = run(List.of(arguments));
        // YARN takes any exit from the driver for a failure, even with status 0.
        if (status != 0) {
            System.exit(status);
        }
    }

    private static int run(List<String> arguments) {
        if (arguments.isEmpty() || arguments.get(0).startsWith("-")) {
            System.err.println(
                    "Usage: spark-submit --jars MODELS.jar epigraph-cluster.jar CLASS " + Standalone.OPTIONS);
            return 2;
        }
        String name = arguments.get(0);
        Definer model;
        try {
            model = Study.model(name);
        } catch (EpigraphException fault) {
            System.err.println("error: " + fault.getMessage() + "\n  hint: " + fault.hint());
            return 2;
        }
        // Clusters often default to Kryo, whose version in Spark cannot write records.
        SparkConf settings = new SparkConf()
                .setIfMissing("spark.app.name", name)
                .set("spark.serializer", JavaSerializer.class.getName());
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            return Standalone.onConsole()
                    .run(
                            model,
                            arguments.subList(1, arguments.size()),
                            networks -> new SparkTaskExecutor(spark, name, networks));
        }
    }
}
