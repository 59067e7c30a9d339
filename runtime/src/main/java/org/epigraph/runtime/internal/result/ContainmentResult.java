package org.epigraph.runtime.internal.result;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epigraph.runtime.Containment;
import org.epigraph.runtime.internal.support.Numbers;

/**
 * The outcome of {@code immunise} or {@code cut}.
 *
 * @param rules what each simple rule would have reached
 */
public record ContainmentResult(
        boolean ofNodes,
        boolean ofLevel,
        List<List<String>> chosen,
        double before,
        double after,
        boolean optimal,
        int ties,
        Map<String, Object> rules,
        Details details)
        implements Containment, Reported {
    private static final int SHOWN = 12;

    @Override
    public String analysis() {
        return ofNodes ? "immunise" : "cut";
    }

    @Override
    public Map<String, Object> ownFields() {
        return Details.object(
                "goal",
                ofLevel ? "level" : "growthRate",
                "chosen",
                ofNodes ? chosen.stream().map(node -> node.get(0)).toList() : chosen,
                "before",
                before,
                "after",
                after,
                "optimal",
                optimal,
                "ties",
                ties,
                "rules",
                rules);
    }

    private String shown(double value) {
        return ofLevel ? Compartments.share(value) : Numbers.brief(value);
    }

    @Override
    public List<String> ownLines() {
        return List.of(
                "the " + (ofLevel ? "level" : "growth rate") + " falls from " + shown(before) + " to " + shown(after)
                        + (optimal ? "; no other choice is better" : "; a better choice may exist")
                        + (ties == 0
                                ? ""
                                : "; " + (optimal ? "" : "at least ") + ties
                                        + (ties == 1 ? " other does" : " others do") + " as well"),
                chosen.stream()
                        .limit(SHOWN)
                        .map(each -> String.join(" - ", each).replaceAll("\\p{Cntrl}", " "))
                        .collect(Collectors.joining(
                                ", ",
                                "chosen: ",
                                chosen.size() > SHOWN ? " and " + (chosen.size() - SHOWN) + " more" : "")),
                rules.entrySet().stream()
                        .map(rule -> (rule.getKey().equals("random") ? "at " : "by ") + rule.getKey() + " "
                                + shown((Double) rule.getValue()))
                        .collect(Collectors.joining(", ")));
    }

    @Override
    public List<Table> ownTables() {
        return List.of(new Table(
                "",
                ofNodes
                        ? List.of("node")
                        : List.of("source", "target", "layer")
                                .subList(0, chosen.get(0).size()),
                () -> chosen.stream().map(each -> each)));
    }
}
