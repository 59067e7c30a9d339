package study;

import degrees.Bonds;
import degrees.Mixed;
import graphs.Endemic;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.epigraph.runtime.Bifurcation;
import org.epigraph.runtime.Course;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Equilibrium;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.Result;
import org.epigraph.runtime.Sweep;
import org.epigraph.runtime.Threshold;

/** A user's program, which calls every public method. It is given the folder of the model files. */
public final class Study implements Function<Path, Map<String, Object>> {
    @Override
    public Map<String, Object> apply(Path folder) {
        Map<String, Object> found = new LinkedHashMap<>();
        Network five = Network.of("complete").with("nodes", 5);
        Endemic sis = new Endemic().withNetwork(five).withBeta(0.5).with("gamma", 1).withInitialI(0.1);
        found.put("network", five.form() + five.arguments());
        found.put("beta", sis.parameter("beta"));

        Threshold threshold = sis.threshold("beta");
        found.put("critical", threshold.critical().getAsDouble());
        found.put("R0", threshold.reproductionNumber().getAsDouble());
        found.put("growth", threshold.growthRate().getAsDouble());

        Course course = sis.simulate(2, 1);
        found.put("lastTime", course.times()[2]);
        found.put("lastShare", course.fractions("I")[2]);
        found.put("recoveries", course.incidence("I", "S")[2]);
        found.put("peakTime", course.peakTime());
        found.put("peak", course.peakValue());

        Equilibrium equilibrium = sis.equilibrium();
        found.put("endemic", equilibrium.fraction("I"));
        found.put("stable", equilibrium.stable().get());

        Bifurcation bifurcation = sis.bifurcation("beta");
        found.put("onset", bifurcation.critical().getAsDouble());
        found.put("direction", bifurcation.direction().get());
        found.put("slope", bifurcation.slope().getAsDouble());

        Sweep sweep = sis.sweep("beta", 0.5, 1, 0.5);
        found.put("lastValue", sweep.values()[1]);
        found.put("lastLevel", sweep.fractions("I")[1]);

        FinalSize end = new Bonds().withCasual(0.5).withClose(0).finalSize();
        found.put("size", end.size());
        found.put("spared", end.fraction("S"));

        Network ward = Network.file("ward.csv").with("directed", false).with("weight", false).with("repeats", "once");
        Endemic seeded = sis.withDirectory(folder).withNetwork(ward);
        found.put("oneSeed", seeded.withInitialI("ann").simulate(0, 1).fractions("I")[0]);
        found.put("twoSeeds", seeded.withInitialNodes("I", "ann", "bo").simulate(0, 1).fractions("I")[0]);
        Network drawn = Network.of("configuration")
                .with("degrees", Network.of("regular").with("degree", 4))
                .with("nodes", 10);
        found.put("drawn", sis.withNetwork(drawn).withInitial("I", 0.2).equilibrium().fraction("I"));

        Result first = new Mixed().run().get(0);
        found.put("analysis", first.analysis());
        found.put("told", !first.summary().isEmpty() && first.notes().isEmpty() && first.toJson().contains("\"peak\""));
        try {
            sis.withBeta(-1).equilibrium();
        } catch (EpigraphException fault) {
            found.put("fault", fault.kind() == EpigraphException.Kind.MODEL && !fault.hint().isEmpty());
        }
        return found;
    }
}
