package org.epigraph.runtime.internal.graph.io.building;

import org.epigraph.runtime.internal.support.Numbers;
import org.epigraph.runtime.internal.table.Cells;
import org.epigraph.runtime.internal.table.Decimals;
import org.epigraph.runtime.internal.table.Source;

/** Reads the weights of one file. Where they are ignored, only whether one is 0 matters, so it may be negative. */
public final class Weights {
    private final Source source;
    private final Decimals numbers;

    private final boolean ofGroups;

    public Weights(Source source, boolean semicolons) {
        this.source = source;
        this.ofGroups = GraphBuilder.isOfGroups(source) && !GraphBuilder.isOfTowns(source);
        this.numbers = new Decimals(
                source,
                semicolons,
                noun(),
                ofGroups
                        ? "give the contacts that one member of a group has with another group, or 0 for none"
                        : "mend the row, name the right column with `weight`, or ignore weights with weight = none");
    }

    private String noun() {
        return ofGroups ? "contact rate" : "weight";
    }

    public double read(Cells cells, int cell, int line) {
        return checked(numbers.read(cells, cell, line), line);
    }

    public double read(String text, int line) {
        return checked(numbers.read(text, line), line);
    }

    private double checked(double weight, int line) {
        if (weight < 0 && !source.isNone("weight")) {
            throw source.fault(
                    line,
                    "the " + noun() + " " + Numbers.text(weight) + " is negative",
                    ofGroups
                            ? "write 0 where two groups have no contacts"
                            : GraphBuilder.isOfTowns(source)
                                    ? "give the number or the share of the trips, or 0 for none"
                                    : "a weight scales a rate; mend the row, or ignore weights with weight = none");
        }
        return Math.abs(weight);
    }

    /** To be called after the last weight. */
    public void finish() {
        numbers.finish();
    }
}
