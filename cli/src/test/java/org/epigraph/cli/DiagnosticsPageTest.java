package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The manual shows one bad model for each code, and each must give that code. */
class DiagnosticsPageTest extends WithEpigraph {
    @ParameterizedTest
    @EnumSource(value = Code.class, mode = EnumSource.Mode.EXCLUDE, names = "INTERNAL")
    void theExampleGivesItsCodeWithAPlaceAndAHint(Code code) {
        Epigraph.Output explained = Epigraph.call("explain", code.id());
        Matcher example = Pattern.compile("(?s)```\\w*\n(.*?)```").matcher(explained.out());
        assertTrue(example.find(), explained::out);
        Epigraph.Output output = epigraph.command("run", example.group(1));
        Set<String> given = Pattern.compile("(?m)m\\.epi:\\d+:\\d+: (?:error|warning|note) (\\w+):")
                .matcher(output.err())
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
        assertEquals(Set.of(code.id()), given, output::err);
        assertEquals(code.severity() != Code.Severity.ERROR ? 0 : code.isMethodFailure() ? 3 : 1, output.status());
        assertTrue(
                code == Code.NOTE || output.err().contains("^") && output.err().contains("hint: "), output::err);
    }

    @Test
    void anInternalFailureShowsNoTrace() {
        Problem problem = Problem.ofFailure(new IllegalStateException("at org.epigraph"));
        assertEquals(Code.INTERNAL, problem.code());
        assertFalse(problem.message().contains("org.epigraph"));
        assertTrue(Code.INTERNAL.explanation().contains("EPIGRAPH_DEBUG"));
    }
}
