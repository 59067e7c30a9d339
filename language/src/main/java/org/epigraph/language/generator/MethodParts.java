package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts statements that are too many for one Java method into parts. Each part is a class of its own, since the limit on
 * a class's constants would be the next to be reached. The statements must keep their values in arrays.
 */
final class MethodParts {
    /** In characters, which are about as many as the bytes of their code. Java compiles no method of over 8,000. */
    private static final int PART = 6_000;

    private static final int PARTS_TOGETHER = 100;

    private MethodParts() {}

    static int length(List<Statement> statements) {
        return statements.stream()
                .mapToInt(statement -> statement.opening().length() + length(statement.body()))
                .sum();
    }

    static List<Statement> of(List<Statement> statements) {
        if (length(statements) <= PART) {
            return statements;
        }
        List<Statement> parts = new ArrayList<>();
        List<Statement> run = new ArrayList<>();
        int used = 0;
        for (Statement statement : statements) {
            int length = length(List.of(statement));
            if (used + length > PART && !run.isEmpty()) {
                parts.add(part(run));
                run.clear();
                used = 0;
            }
            run.add(statement);
            used += length;
        }
        parts.add(part(run));
        return parts.size() <= PARTS_TOGETHER
                ? parts
                : IntStream.iterate(0, k -> k < parts.size(), k -> k + PARTS_TOGETHER)
                        .mapToObj(k -> part(parts.subList(k, Math.min(parts.size(), k + PARTS_TOGETHER))))
                        .toList();
    }

    private static Statement part(List<Statement> body) {
        return new Statement("new java.lang.Runnable() { public void run() {", List.copyOf(body), "}}.run();");
    }
}
