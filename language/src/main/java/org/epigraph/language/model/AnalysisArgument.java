package org.epigraph.language.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;

/** The checked value of one argument of an analysis. */
public sealed interface AnalysisArgument {
    /** Every formula in it, with each parameter that it names. */
    default Stream<Expr> formulas() {
        return Stream.empty();
    }

    <T> T accept(Visitor<T> visitor);

    /** One method for each kind of argument. */
    interface Visitor<T> {
        T numeric(Numeric argument);

        T flag();

        T parameterName(ParameterName argument);

        T parameterList(ParameterList argument);

        T compartmentNames(CompartmentNames argument);

        T closureList(ClosureList argument);

        T likelihood(Likelihood argument);

        T goal(Goal argument);
    }

    /** A number, as a formula in the parameters. */
    record Numeric(Expr formula) implements AnalysisArgument {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(formula);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.numeric(this);
        }
    }

    /** A flag that is on. */
    record Flag() implements AnalysisArgument {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.flag();
        }
    }

    /** A parameter that is meant by name, not for its value. */
    record ParameterName(Expr.Parameter parameter) implements AnalysisArgument {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(parameter);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.parameterName(this);
        }
    }

    /** Several parameters, by name. */
    record ParameterList(List<Expr.Parameter> parameters) implements AnalysisArgument {
        @Override
        public Stream<Expr> formulas() {
            return parameters.stream().map(Expr.class::cast);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.parameterList(this);
        }
    }

    /** Several compartments. */
    record CompartmentNames(List<String> names) implements AnalysisArgument {
        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.compartmentNames(this);
        }
    }

    /**
     * What a {@code minimise} aims at, and over which parameters. R0, the size, and the peaks and totals of outputs stand in
     * the formulas as parameters.
     *
     * @param shortfall by how much the condition is missed
     */
    record Goal(List<Estimated> ranges, Expr goal, Expr condition, Expr shortfall) implements AnalysisArgument {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(ranges.stream().flatMap(Estimated::formulas), Stream.of(goal, condition, shortfall));
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.goal(this);
        }
    }

    /** The closures to compare. */
    record ClosureList(List<ClosureUse> closures) implements AnalysisArgument {
        @Override
        public Stream<Expr> formulas() {
            return closures.stream().flatMap(ClosureUse::formulas);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.closureList(this);
        }
    }

    /**
     * What a {@code fit} maximises, and over which parameters.
     *
     * @param table the options of {@code table(...)} by name, as the runtime reads them
     */
    record Likelihood(Map<String, Object> table, List<Estimated> estimates, List<Observed> observations)
            implements AnalysisArgument {
        public String path() {
            return (String) table.get("path");
        }

        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(
                    estimates.stream().flatMap(Estimated::formulas),
                    observations.stream().flatMap(line -> line.arguments().stream()));
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.likelihood(this);
        }
    }
}
