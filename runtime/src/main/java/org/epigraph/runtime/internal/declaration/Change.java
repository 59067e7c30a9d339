package org.epigraph.runtime.internal.declaration;

/** A new value for a parameter from some time on. */
public record Change(double time, String parameter, double value) {}
