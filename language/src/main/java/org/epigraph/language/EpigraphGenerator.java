package org.epigraph.language;

import com.google.inject.Inject;
import java.io.File;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.generator.AbstractGenerator;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IFileSystemAccess2;
import org.eclipse.xtext.generator.IGeneratorContext;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.ResourceChecker;

/** Writes the Java of {@code epigraph generate}. A resource with errors is refused, and nothing is written. */
public final class EpigraphGenerator extends AbstractGenerator {
    /** The context that chooses the package of the classes. */
    public static final class InPackage extends GeneratorContext {
        private final String name;

        public InPackage(String name) {
            if (!JavaGenerator.isPackageName(name)) {
                throw new IllegalArgumentException("`" + name + "` is not a Java package name");
            }
            this.name = name;
        }
    }

    private final ResourceChecker checker;

    @Inject
    EpigraphGenerator(ResourceChecker checker) {
        this.checker = checker;
    }

    @Override
    public void doGenerate(Resource input, IFileSystemAccess2 files, IGeneratorContext context) {
        Program program = checker.check(input).program();
        if (program.hasErrors()) {
            throw new IllegalArgumentException(
                    program.diagnostics().stream().map(Diagnostic::render).collect(Collectors.joining()));
        }
        String packageName = context instanceof InPackage chosen ? chosen.name : JavaGenerator.DEFAULT_PACKAGE;
        for (JavaGenerator.JavaSource source : JavaGenerator.generate(program.models(), packageName)) {
            files.generateFile(source.path().toString().replace(File.separatorChar, '/'), source.code());
        }
    }
}
