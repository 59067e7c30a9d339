package org.epigraph.language.model;

import java.util.List;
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

        T change(Change statement);

        T groupBy(GroupBy statement);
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
    record InitialShare(String compartment, Expr share) implements Setup {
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
    record InitialNodes(String compartment, List<String> nodes) implements Setup {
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
    record InitialAtDegree(String compartment, int degree, Expr share) implements Setup {
        @Override
        public Stream<Expr> formulas() {
            return Stream.of(share);
        }

        @Override
        public <T> T accept(Visitor<T> visitor) {
            return visitor.initialAtDegree(this);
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
