package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A tidy table. Its rows are made when they are asked for; NaN stands for an empty cell. */
public record Table(String name, List<String> columns, Supplier<Stream<List<?>>> rows) {}
