package org.epigraph.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.ModelInstance;
import org.epigraph.runtime.internal.model.Reduction;
import org.epigraph.runtime.internal.model.Task;
import org.epigraph.runtime.internal.model.TaskExecutor;
import org.epigraph.runtime.internal.support.Faults;
import scala.Tuple2;

/** Makes a task of each piece of work. A piece depends on nothing but the model and itself, so a retry gives the same bits. */
final class SparkTaskExecutor implements TaskExecutor {
    /** A fault of the model travels as a value, since no retry would cure it. */
    private record Outcome<T extends Serializable>(T value, EpigraphException fault) implements Serializable {
        T orThrow() {
            if (fault != null) {
                throw fault;
            }
            return value;
        }
    }

    /** One slice of one piece's outcome. Spark puts slice k in partition k, so they come back in order. */
    private record Part<T extends Serializable>(int piece, int slice, Outcome<T> outcome) implements Serializable {}

    private final JavaSparkContext spark;
    private final String modelClass;
    private final Networks networks;
    private Broadcast<Study> study;

    SparkTaskExecutor(JavaSparkContext spark, String modelClass, Networks networks) {
        this.spark = spark;
        this.modelClass = modelClass;
        this.networks = networks;
    }

    @Override
    public <T extends Serializable> List<T> run(ModelInstance instance, List<? extends Task<T>> pieces) {
        return collect(outcomes(instance, pieces));
    }

    /** Each slice is reduced on an executor, so the driver gets only what is left. */
    @Override
    public <T extends Serializable, R extends Serializable> List<R> reduce(
            ModelInstance instance, List<? extends Task<T>> pieces, Reduction<T, R> reduction) {
        return collect(outcomes(instance, pieces)
                .mapPartitionsWithIndex((piece, outcomes) -> sliced(piece, outcomes.next(), reduction), false)
                .mapToPair(part -> new Tuple2<>(part.slice(), part))
                .groupByKey(reduction.slices())
                .map(slice -> reduced(slice._2(), reduction)));
    }

    private <T extends Serializable> JavaRDD<Outcome<T>> outcomes(
            ModelInstance instance, List<? extends Task<T>> pieces) {
        Broadcast<Study> shared = study(instance);
        Inputs inputs = instance.inputs();
        return spark.parallelize(new ArrayList<Task<T>>(pieces), pieces.size())
                .map(piece -> attempt(piece, shared.value(), inputs));
    }

    private static <T extends Serializable> Iterator<Part<T>> sliced(
            int piece, Outcome<T> outcome, Reduction<T, ?> reduction) {
        return IntStream.range(0, reduction.slices())
                .mapToObj(slice -> new Part<>(
                        piece,
                        slice,
                        outcome.fault() != null
                                ? outcome
                                : new Outcome<>(reduction.slice(outcome.value(), slice), null)))
                .iterator();
    }

    private static <T extends Serializable, R extends Serializable> Outcome<R> reduced(
            Iterable<Part<T>> parts, Reduction<T, R> reduction) {
        try {
            return new Outcome<>(
                    reduction.reduce(StreamSupport.stream(parts.spliterator(), false)
                            .sorted(Comparator.comparingInt(Part::piece))
                            .map(part -> part.outcome().orThrow())
                            .toList()),
                    null);
        } catch (EpigraphException fault) {
            return new Outcome<>(null, fault);
        }
    }

    private static <T extends Serializable> List<T> collect(JavaRDD<Outcome<T>> outcomes) {
        try {
            return outcomes.collect().stream().map(Outcome::orThrow).toList();
        } catch (Exception failure) {
            // Spark throws its checked exception undeclared, and tells this cause only in words.
            if (failure instanceof SparkException
                    && String.valueOf(failure.getMessage()).contains("spark.driver.maxResultSize")) {
                throw Faults.limit(
                        "the results are larger than spark.driver.maxResultSize",
                        "raise it with --conf, or ask for fewer runs or output times");
            }
            throw failure;
        }
    }

    private synchronized Broadcast<Study> study(ModelInstance instance) {
        // A table may have been read since the last broadcast, and the executors need not have its file.
        if (study == null || !study.value().hasTablesOf(instance)) {
            study = spark.broadcast(new Study(modelClass, instance, networks));
        }
        return study;
    }

    private static <T extends Serializable> Outcome<T> attempt(Task<T> piece, Study study, Inputs inputs) {
        try {
            return new Outcome<>(study.run(piece, inputs), null);
        } catch (EpigraphException fault) {
            return new Outcome<>(null, fault);
        }
    }
}
