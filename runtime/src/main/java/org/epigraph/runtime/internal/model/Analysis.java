package org.epigraph.runtime.internal.model;

/** One analysis that a model asks for. */
public sealed interface Analysis {
    /** The word that the language and the JSON use. */
    String keyword();

    /** The course over time. */
    record Simulate(double until, double every, boolean reproduction) implements Analysis {
        @Override
        public String keyword() {
            return "simulate";
        }
    }

    /** Where the infection starts to grow. */
    record FindThreshold(String parameter) implements Analysis {
        @Override
        public String keyword() {
            return "threshold";
        }
    }

    /** Where the model ends up. */
    record FindEquilibrium() implements Analysis {
        @Override
        public String keyword() {
            return "equilibrium";
        }
    }

    /** How many are ever infected. */
    record FindFinalSize() implements Analysis {
        @Override
        public String keyword() {
            return "finalSize";
        }
    }
}
