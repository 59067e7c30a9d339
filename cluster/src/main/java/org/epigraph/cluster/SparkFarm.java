package org.epigraph.cluster;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.model.Inputs;
import org.epigraph.runtime.internal.model.Setting;
import org.epigraph.runtime.internal.network.Networks;
import org.epigraph.runtime.internal.work.Farm;
import org.epigraph.runtime.internal.work.Work;

/** Makes a task of each piece of work. A piece depends on nothing but the model and itself, so a retry gives the same bits. */
final class SparkFarm implements Farm {
    /** A fault of the model travels as a value, since no retry would cure it. */
    private record Outcome<T extends Serializable>(T value, EpigraphException fault) implements Serializable {}

    private final JavaSparkContext spark;
    private final String modelClass;
    private final Networks networks;
    private Broadcast<Study> study;

    SparkFarm(JavaSparkContext spark, String modelClass, Networks networks) {
        this.spark = spark;
        this.modelClass = modelClass;
        this.networks = networks;
    }

    @Override
    public <T extends Serializable> List<T> run(Setting setting, List<? extends Work<T>> pieces) {
        Broadcast<Study> shared = study(setting);
        Inputs inputs = setting.inputs();
        return spark
                .parallelize(new ArrayList<Work<T>>(pieces), pieces.size())
                .map(piece -> attempt(piece, shared.value(), inputs))
                .collect()
                .stream()
                .map(outcome -> {
                    if (outcome.fault() != null) {
                        throw outcome.fault();
                    }
                    return outcome.value();
                })
                .toList();
    }

    private synchronized Broadcast<Study> study(Setting setting) {
        if (study == null) {
            study = spark.broadcast(new Study(modelClass, setting.network(), networks));
        }
        return study;
    }

    private static <T extends Serializable> Outcome<T> attempt(Work<T> piece, Study study, Inputs inputs) {
        try {
            return new Outcome<>(piece.run(study.at(inputs)), null);
        } catch (EpigraphException fault) {
            return new Outcome<>(null, fault);
        }
    }
}
