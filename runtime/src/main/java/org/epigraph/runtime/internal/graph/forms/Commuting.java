package org.epigraph.runtime.internal.graph.forms;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Attribute;
import org.epigraph.runtime.internal.graph.Commute;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Numbers;

/** Reads a table of trips with its table of towns. */
final class Commuting {
    private Commuting() {}

    static Contacts.Graph read(Path directory, Network network) {
        Mixing.Files files =
                Mixing.Files.read(directory, network.with("directed", true).with("repeats", "sum"));
        if (files.links().layered()) {
            throw Faults.data(
                    network.arguments().get("path") + " has layers, and commuting has none",
                    "give a table with the columns from, to and weight");
        }
        Contacts.Graph towns = files.groups().joinedTo(files.links());
        double[] residents = residents(towns, files.groups().sizeColumn());
        Commute commute = Commute.of(
                towns.layers().get(0),
                residents,
                (Double) network.arguments().get("mobility"),
                network.arguments().get("contacts") instanceof Double count
                        ? OptionalDouble.of(count)
                        : OptionalDouble.empty());
        return towns.withLayers(trips -> commute.stay())
                .with(new NodeData(towns.data().attributes(), residents, commute), List.of());
    }

    private static double[] residents(Contacts.Graph towns, String column) {
        Attribute stated = towns.data().attributes().get(column);
        for (int i = 0; i < towns.nodes().size(); i++) {
            if (stated.problem().isEmpty() && stated.lacks(i)) {
                throw Faults.data(
                        "the town \"" + towns.nodes().name(i) + "\" has no `" + column + "` in " + stated.file(),
                        "give it a row there with its residents, under the name that the trips use, or take out its trips");
            }
        }
        double[] residents = new NodeValues(towns).numbers(column);
        for (int i = 0; i < residents.length; i++) {
            if (!(residents[i] > 0 && residents[i] <= Limits.PEOPLE)) {
                throw Faults.data(
                        "the town \"" + towns.nodes().name(i) + "\" has " + Numbers.text(residents[i])
                                + " residents in " + stated.file(),
                        "give each town more than 0 residents, and " + Numbers.text(Limits.PEOPLE)
                                + " at most; or take it out of both tables");
            }
        }
        return residents;
    }
}
