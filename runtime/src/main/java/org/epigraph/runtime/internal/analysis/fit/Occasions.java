package org.epigraph.runtime.internal.analysis.fit;

import java.util.Arrays;

/** When a column is observed: at the rows of its table, or at the times of a forecast. */
interface Occasions {
    double[] times();

    /** When the flows of an occasion begin to count. */
    double start(int occasion);

    /** The value of a term {@code row.column}; NaN if it is not known. */
    double cell(String term, int occasion);

    /** Each flow covers the time since the one before, and a cell is known only where the table has a row. */
    final class Later implements Occasions {
        private final Cases cases;
        private final double[] times;

        Later(Cases cases, double[] times) {
            this.cases = cases;
            this.times = times;
        }

        @Override
        public double[] times() {
            return times;
        }

        @Override
        public double start(int occasion) {
            return times[Math.max(0, occasion - 1)];
        }

        @Override
        public double cell(String term, int occasion) {
            int row = Arrays.binarySearch(cases.times(), times[occasion]);
            return row < 0 ? Double.NaN : cases.cell(term, row);
        }
    }
}
