package org.epigraph.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.model.CheckedModel;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.Network;

/**
 * What {@code run} needs from a checked file. It uses no class of the parser or the compiler, so a cached job starts
 * fast.
 *
 * @param remarks the check's warnings and notes, as they are printed
 */
record Plan(String remarks, Map<String, Network> networks, List<Plan.Entry> models, CompiledModels compiled) {
    /** One model. */
    record Entry(String name, String title, String className, List<Step> analyses) {}

    /** One analysis, with its place in the file. */
    record Step(String keyword, int start, int end) {}

    static Plan of(Program program) {
        List<JavaGenerator.JavaSource> sources =
                JavaGenerator.generate(program.models(), JavaGenerator.DEFAULT_PACKAGE);
        StringWriter remarks = new StringWriter();
        ModelFiles.print(program.diagnostics(), new PrintWriter(remarks));
        return new Plan(
                remarks.toString(),
                program.networks(),
                sources.stream().map(Plan::entry).toList(),
                CompiledModels.of(sources));
    }

    private static Entry entry(JavaGenerator.JavaSource source) {
        CheckedModel model = source.model();
        return new Entry(
                model.name(),
                model.title(),
                source.qualifiedName(),
                model.analyses().stream()
                        .map(analysis -> new Step(
                                analysis.keyword(),
                                analysis.span().start(),
                                analysis.span().end()))
                        .toList());
    }
}
