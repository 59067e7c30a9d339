package org.epigraph.runtime.internal.analysis.decision;

/** The values that a search may give to a parameter. */
record Range(double low, double high, boolean isWhole) {
    double width() {
        return high - low;
    }

    double nearest(double value) {
        return Math.max(low, Math.min(high, isWhole ? Math.rint(value) : value)) + 0.0;
    }

    /** The value so far from 0, the lower bound, to 1, the upper. */
    double at(double part) {
        return nearest(part == 1 ? high : low + part * width());
    }

    /** This part of the width, as a step that leads to another value. */
    double step(double part) {
        return isWhole ? Math.ceil(part * width()) : part * width();
    }
}
