package org.epigraph.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.epigraph.runtime.internal.result.CourseResult;
import org.epigraph.runtime.internal.result.Details;
import org.epigraph.runtime.internal.result.Table;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.junit.jupiter.api.Test;

class FiguresTest {
    @Test
    void aFigureThatFailsIsToldOfAndTheOthersAreDrawn() {
        Scheme scheme = new Scheme(List.of("S", "I"), Set.of(1), List.of());
        Details details = new Details()
                .table(new Table(
                        "reproduction",
                        List.of("time", "reproduction"),
                        () -> Stream.of(List.of(0.0, 2.0), List.of(1.0, 0.5))));
        CourseResult lacksARow = new CourseResult(
                scheme,
                new double[] {0, 1},
                new double[][] {{1, 0}},
                new CourseResult.Peak(0, 0, true),
                new double[0][],
                Optional.empty(),
                details);
        List<String> failures = new ArrayList<>();
        List<Figures.Figure> figures = Figures.of(lacksARow, Optional.empty(), scheme, "f", failures::add);
        assertEquals(
                List.of("reproduction"),
                figures.stream().map(Figures.Figure::name).toList());
        assertEquals(1, failures.size());
    }
}
