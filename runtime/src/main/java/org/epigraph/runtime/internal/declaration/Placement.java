package org.epigraph.runtime.internal.declaration;

import java.io.Serializable;
import java.util.List;

/** One {@code initial} statement. */
public sealed interface Placement extends Serializable {
    String compartment();

    /** A share of every node that is not named elsewhere. */
    record Share(String compartment, double share) implements Placement {}

    /** So many people, spread over these groups by their sizes; without groups, over all who are not named elsewhere. */
    record People(String compartment, double count, List<String> groups) implements Placement {}

    /** Named nodes. */
    record Nodes(String compartment, List<String> names) implements Placement {}

    /** A share of the nodes of one degree, summed over the layers. */
    record AtDegree(String compartment, int degree, double share) implements Placement {}
}
