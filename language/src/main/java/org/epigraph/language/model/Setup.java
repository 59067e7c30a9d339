package org.epigraph.language.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;

/** A checked statement of a model, other than its closure or an analysis. */
public sealed interface Setup {
    /** Every formula in it, with each parameter that it names. */
    Stream<Expr> formulas();

    <T> T accept(Visitor<T> visitor);

    /** One method for each kind of statement, so that the compiler shows where a new kind is missing. */
    interface Visitor<T> {
        T discreteTime(DiscreteTime statement);

        T start(Start statement);

        T stages(Stages statement);

        T initialShare(InitialShare statement);

        T initialNodes(InitialNodes statement);

        T initialAtDegree(InitialAtDegree statement);

        T initialPeople(InitialPeople statement);

        T change(Change statement);

        T groupBy(GroupBy statement);

        T subset(Subset statement);

        T output(Output statement);

        T prior(Prior statement);

        T scenario(Scenario statement);
    }

    /** An {@code initial} statement. */
    sealed interface Initial extends Setup {
        String compartment();
    }

    /** {@code time discrete}, with any limit on the contacts in a step. */
    record DiscreteTime(boolean reinfection, Optional<Expr> contacts) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return contacts.stream();
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.discreteTime(this);
        }
    }

    /** The date of time 0. */
    record Start(String date) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.empty();
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.start(this);
        }
    }

    /** The number of stages in a compartment's wait. The checked scheme already has them written out. */
    record Stages(String compartment, Expr count) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(count);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.stages(this);
        }
    }

    /** The share of each node that starts in a compartment. It may read the node's attributes. */
    record InitialShare(String compartment, Expr share) implements Initial {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(share);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.initialShare(this);
        }
    }

    /** The nodes that start in a compartment, by name. */
    record InitialNodes(String compartment, List<String> nodes) implements Initial {
        @Override
        public Stream<Expr> formulas() {
            return Stream.empty();
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.initialNodes(this);
        }
    }

    /** The share of the nodes of one degree that starts in a compartment. */
    record InitialAtDegree(String compartment, int degree, Expr share) implements Initial {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(share);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.initialAtDegree(this);
        }
    }

    /** So many people who start in a compartment: in the groups of these names, or without names anywhere. */
    record InitialPeople(String compartment, Expr count, List<String> groups) implements Initial {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(count);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.initialPeople(this);
        }
    }

    /** The condition after a {@code where}. The runtime numbers these from 1, in their order. */
    record Subset(Expr condition) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(condition);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.subset(this);
        }
    }

    /** An {@code output}, with any other outputs in its formula written out. */
    record Output(String name, Expr formula) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(formula);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.output(this);
        }
    }

    /** A {@code prior}, with the arguments in the order of its family's. */
    record Prior(Expr.Parameter parameter, String family, List<Expr> arguments) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(Stream.of(parameter), arguments.stream());
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.prior(this);
        }
    }

    /** A {@code scenario}: the values that it sets from the start, and its seeds and changes. */
    record Scenario(String name, Map<Expr.Parameter, Expr> values, List<Setup> statements) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(
                    values.entrySet().stream().flatMap(value -> Stream.of(value.getKey(), value.getValue())),
                    statements.stream().flatMap(Setup::formulas));
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.scenario(this);
        }
    }

    /** An {@code at} or a {@code when}. Results name it by its line. */
    record Change(Trigger trigger, Action action, int line) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.concat(trigger.formulas(), action.formulas());
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.change(this);
        }
    }

    /** {@code group by}, with a formula in attributes. */
    record GroupBy(Expr key) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(key);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.groupBy(this);
        }
    }
}
