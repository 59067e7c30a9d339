package org.epigraph.runtime;

/**
 * An uncertain number, as its draws show it. All four are NaN where the number is not defined.
 *
 * @param mean the mean of the draws
 * @param median their 50% quantile
 * @param low their 2.5% quantile
 * @param high their 97.5% quantile
 */
public record Band(double mean, double median, double low, double high) {}
