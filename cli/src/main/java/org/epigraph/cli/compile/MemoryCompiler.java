package org.epigraph.cli.compile;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jdt.core.compiler.CategorizedProblem;
import org.eclipse.jdt.core.compiler.CharOperation;
import org.eclipse.jdt.core.compiler.IProblem;
import org.eclipse.jdt.internal.compiler.ClassFile;
import org.eclipse.jdt.internal.compiler.CompilationResult;
import org.eclipse.jdt.internal.compiler.Compiler;
import org.eclipse.jdt.internal.compiler.DefaultErrorHandlingPolicies;
import org.eclipse.jdt.internal.compiler.batch.CompilationUnit;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFileReader;
import org.eclipse.jdt.internal.compiler.classfmt.ClassFormatException;
import org.eclipse.jdt.internal.compiler.env.ICompilationUnit;
import org.eclipse.jdt.internal.compiler.env.INameEnvironment;
import org.eclipse.jdt.internal.compiler.env.NameEnvironmentAnswer;
import org.eclipse.jdt.internal.compiler.impl.CompilerOptions;
import org.eclipse.jdt.internal.compiler.problem.DefaultProblemFactory;
import org.epigraph.language.generator.JavaGenerator;

/** Compiles with ECJ against the classes of this very process, so that neither a JDK nor a class path is needed. */
final class MemoryCompiler implements INameEnvironment {
    private MemoryCompiler() {}

    /** Class files by binary name. A model with a method past the JVM's limit is left out. */
    static Map<String, byte[]> compile(List<JavaGenerator.JavaSource> sources) {
        // Java 8 is all that generated code needs, and spares the compiler the module system.
        CompilerOptions options = new CompilerOptions(Map.of(
                CompilerOptions.OPTION_Source, CompilerOptions.VERSION_1_8,
                CompilerOptions.OPTION_Compliance, CompilerOptions.VERSION_1_8,
                CompilerOptions.OPTION_TargetPlatform, CompilerOptions.VERSION_1_8));
        Map<String, byte[]> classes = new TreeMap<>();
        new Compiler(
                        new MemoryCompiler(),
                        DefaultErrorHandlingPolicies.proceedWithAllProblems(),
                        options,
                        result -> collect(result, classes),
                        new DefaultProblemFactory(Locale.ROOT))
                .compile(sources.stream()
                        .map(source ->
                                new CompilationUnit(source.code().toCharArray(), source.className() + ".java", null))
                        .toArray(ICompilationUnit[]::new));
        return classes;
    }

    private static void collect(CompilationResult result, Map<String, byte[]> classes) {
        if (!result.hasErrors()) {
            for (ClassFile file : result.getClassFiles()) {
                classes.put(CharOperation.toString(file.getCompoundName()), file.getBytes());
            }
            return;
        }
        for (CategorizedProblem problem : result.getErrors()) {
            if (problem.getID() != IProblem.BytecodeExceeds64KLimit
                    && problem.getID() != IProblem.BytecodeExceeds64KLimitForClinit) {
                throw new IllegalStateException("generated code does not compile, line " + problem.getSourceLineNumber()
                        + ": " + problem.getMessage());
            }
        }
    }

    @Override
    public NameEnvironmentAnswer findType(char[][] compoundName) {
        String name = new String(CharOperation.concatWith(compoundName, '/')) + ".class";
        try (InputStream in = MemoryCompiler.class.getClassLoader().getResourceAsStream(name)) {
            return in == null
                    ? null
                    : new NameEnvironmentAnswer(new ClassFileReader(in.readAllBytes(), name.toCharArray()), null);
        } catch (IOException | ClassFormatException e) {
            throw new IllegalStateException("cannot read " + name, e);
        }
    }

    @Override
    public NameEnvironmentAnswer findType(char[] typeName, char[][] packageName) {
        return findType(CharOperation.arrayConcat(packageName, typeName));
    }

    @Override
    public boolean isPackage(char[][] parent, char[] name) {
        boolean known = parent == null
                || parent.length == 0
                || !CharOperation.equals(parent[0], JavaGenerator.DEFAULT_PACKAGE.toCharArray());
        return known && Character.isLowerCase(name[0]);
    }

    @Override
    public void cleanup() {}
}
