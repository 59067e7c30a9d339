package org.epigraph.runtime;

import java.util.List;

/** What an analysis found. Only the runtime implements the result types, and it may add methods to them. */
public interface Result {
    /** Returns the word that the language has for the analysis. */
    String analysis();

    /** Returns a few lines for people to read; their wording may change. */
    List<String> summary();

    /** Returns what the reader should know before relying on the result. */
    List<String> notes();

    /** Returns every field of the result, as {@code run --json} gives them. */
    String toJson();

    /** Returns the names of the groups of {@code group by} that it has shares for. */
    List<String> groups();

    /** Returns the names of the scenarios that it has results for. */
    List<String> scenarios();
}
