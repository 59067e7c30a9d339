package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.IndexSet;

/** The loops and the local variables of one method. In a large class, places in arrays stand for the variables. */
final class Loops {
    private final ClassFields fields;

    /** The places in {@code value}, of which each thread has its own, and in {@code whole}, which they share. */
    private final Map<Object, Integer> slots = new HashMap<>();

    private final Map<Object, Integer> sharedSlots = new HashMap<>();

    Loops(ClassFields fields) {
        this.fields = fields;
    }

    String variable(Object thing, String wish, IndexSet domain) {
        if (!fields.large) {
            return fields.names.of(thing, wish);
        }
        boolean shared = domain == IndexSet.WHOLE && fields.overNodes;
        Map<Object, Integer> places = shared ? sharedSlots : slots;
        return (shared ? "whole[" : "value[") + places.computeIfAbsent(thing, key -> places.size()) + "]";
    }

    String declaration(String variable, String value) {
        return (fields.large ? "" : "double ") + variable + " = " + value + ";";
    }

    String tally(int transition) {
        return variable(List.of("tally", transition), "total" + (transition + 1), IndexSet.SITE);
    }

    List<Statement> method(List<Statement> body) {
        return fields.overNodes
                ? withArray("whole", sharedSlots, fitted(body))
                : withArray("value", slots, fitted(body));
    }

    private List<Statement> fitted(List<Statement> statements) {
        return fields.large ? MethodParts.of(statements) : statements;
    }

    private static List<Statement> withArray(String name, Map<Object, Integer> places, List<Statement> body) {
        return places.isEmpty()
                ? body
                : Lists.join(
                        List.of(Statement.line("double[] " + name + " = new double[" + places.size() + "];")), body);
    }

    /** Over all entries of an index set; on all threads where the sites are nodes. */
    Statement over(IndexSet set, List<Statement> body) {
        return !fields.overNodes
                ? within(IndexSet.WHOLE, set, body)
                : new Statement(
                        "forSites((from, to) -> {",
                        withArray("value", slots, List.of(sites("from", "to", set, body))),
                        "});");
    }

    /** One line for every link, which needs no node. */
    Statement overLinks(String line) {
        String first = fields.index(IndexSet.LINK) + ".first(";
        return new Statement(
                "forSites((from, to) -> {",
                List.of(counting("e", first + "from)", first + "to)", List.of(Statement.line(line)))),
                "});");
    }

    /** Over the nodes, with each transition's flow summed. */
    Statement tallying(List<Statement> loop, int flows) {
        List<Statement> body = new ArrayList<>();
        IntStream.range(0, flows).forEach(t -> body.add(Statement.line(declaration(tally(t), "0"))));
        body.add(sites("from", "to", IndexSet.SITE, loop));
        IntStream.range(0, flows).forEach(t -> body.add(Statement.line("sums[" + t + "] = " + tally(t) + ";")));
        return new Statement(
                "forSites(flows, 1.0 / " + fields.sites() + ", (from, to, sums) -> {",
                withArray("value", slots, body),
                "});");
    }

    /** On one thread, over all entries of a set or over those of one site. */
    Statement within(IndexSet outer, IndexSet set, List<Statement> body) {
        if (outer == IndexSet.SITE) {
            String first = fields.index(set) + ".first(" + fields.site();
            return counting("e", first + ")", first + " + 1)", body);
        }
        Statement loop = sites("0", fields.sites(), set, body);
        return fields.overNodes && fields.large
                ? new Statement("{", withArray("value", slots, List.of(loop)), "}")
                : loop;
    }

    private Statement sites(String from, String to, IndexSet set, List<Statement> body) {
        return counting(
                fields.site(), from, to, set == IndexSet.SITE ? body : List.of(within(IndexSet.SITE, set, body)));
    }

    private Statement counting(String index, String from, String to, List<Statement> body) {
        // A part of a method can read only variables that do not change.
        String counter = fields.large ? index + "Next" : index;
        List<Statement> copy =
                fields.large ? List.of(Statement.line("int " + index + " = " + counter + ";")) : List.of();
        return new Statement(
                "for (int " + counter + " = " + from + "; " + counter + " < " + to + "; " + counter + "++) {",
                Lists.join(copy, fitted(body)),
                "}");
    }
}
