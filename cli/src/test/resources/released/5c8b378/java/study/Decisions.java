package study;

import changes.Seasons;
import changes.Survey;
import changes.Winter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.epigraph.runtime.Containment;
import org.epigraph.runtime.FinalSize;
import org.epigraph.runtime.Fit;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.Sensitivity;
import people.Ages;
import people.Club;
import people.School;

/** A user's program, which calls every new public method. It is given the folder of the model files. */
public final class Decisions implements Function<Path, Map<String, Object>> {
    @Override
    public Map<String, Object> apply(Path folder) {
        Map<String, Object> found = new LinkedHashMap<>();
        Ages ages = new Ages().withDirectory(folder).withBeta(0);
        found.put("groups", ages.equilibrium().groups().size());
        found.put("childrenIll", ages.simulate(1, 1).fractions("I", "child")[1]);
        found.put("adultsWell", ages.equilibrium().fraction("S", "adult"));
        found.put("childrenWell", ages.sweep("gamma", 1, 2, 1).fractions("S", "child")[1]);

        FinalSize end = new School().withDirectory(folder).withB(0).finalSize();
        found.put("pupilsInfected", end.size("pupil"));
        found.put("teachersImmune", end.fraction("R", "teacher"));

        found.put("campaign", new Winter().withDirectory(folder).simulate(4, 1).firings(10)[0]);
        found.put("seasonalR0", new Seasons().threshold("b", 1).reproductionNumber().getAsDouble());

        Survey survey = new Survey().withDirectory(folder);
        Fit fit = survey.fit();
        found.put("seen", fit.estimates().get("seen"));
        found.put("seenAgain", survey.with(survey.fit(folder.resolve("tests.csv"))).parameter("seen"));
        found.put("low", fit.low("seen").getAsDouble());
        found.put("high", fit.high("seen").getAsDouble());
        found.put("logLikelihood", fit.logLikelihood());
        found.put("converged", fit.converged());

        Club five = new Club().withNetwork(Network.of("complete").with("nodes", 5));
        Sensitivity sensitivity = five.sensitivity("beta", "gamma");
        found.put("derivative", sensitivity.derivative("growthRate", "beta").getAsDouble());
        found.put("elasticity", sensitivity.elasticity("R0", "gamma").getAsDouble());

        Containment immunised = five.immunise(1, Containment.Goal.LEVEL);
        found.put("before", immunised.before());
        found.put("after", immunised.after());
        found.put("optimal", immunised.optimal());
        found.put("ends", five.cut(1, Containment.Goal.GROWTH_RATE).chosen().get(0).size());
        return found;
    }
}
