package org.epigraph.runtime.spi;

/** One kind of contact. A closure uses only the methods that suit its sites. */
public interface Layer {
    /** Returns the mean row sum. */
    double meanDegree();

    /** Returns the degree of a node or a class. */
    double degree(int site);

    /** Returns a derivative of the degrees' generating function; order 0 is the function itself. */
    double generating(int order, double x);

    /** Returns the sum over j of a_ij z[at + j]. */
    double sum(int i, double[] z, int at);

    /** Returns 1 minus the product over j of (1 - rate a_ij z[at + j]), to full relative accuracy. */
    double chance(int i, double rate, double[] z, int at);

    /** Returns the derivative of {@link #chance} where z changes by {@code slope}. */
    double chanceSlope(int i, double rate, double[] z, int at, double[] slope, int slopeAt);

    /** Returns the second derivative of {@link #chance} where z changes by {@code slope}. */
    double chanceCurvature(int i, double rate, double[] z, int at, double[] slope, int slopeAt);

    /** Returns the derivative of {@link #chance} in the rate. */
    double chanceByRate(int i, double rate, double[] z, int at);

    /** Returns the derivative of {@link #chanceSlope} in the rate. */
    double chanceSlopeByRate(int i, double rate, double[] z, int at, double[] slope, int slopeAt);

    /** Returns the second derivative of {@link #chance} in the rate. */
    double chanceByRateTwice(int i, double rate, double[] z, int at);

    /** The transpose of {@link #sum}: returns the sum over i of a_ij w[at + i]. */
    double sumTransposed(int j, double[] w, int at);

    /** The transpose of {@link #chanceSlope}, for all nodes at once. */
    void chanceTransposed(double[] rates, double[] z, int at, double[] w, int wAt, double[] out);
}
