package org.epigraph.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.validation.Checker;
import org.epigraph.runtime.internal.support.Numbers;

/** Generates a Java class for each model in the project's .epi files. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
public final class GenerateMojo extends AbstractMojo {
    /** The folder of the .epi files. */
    @Parameter(defaultValue = "${project.basedir}/src/main/epi")
    private File sourceDirectory;

    /** The root of the generated sources. */
    @Parameter(defaultValue = "${project.build.directory}/generated-sources/epigraph")
    private File outputDirectory;

    /** The package of the classes. */
    @Parameter(defaultValue = JavaGenerator.DEFAULT_PACKAGE)
    private String packageName;

    @Parameter(defaultValue = "${project}", readonly = true)
    private MavenProject project;

    @Parameter(defaultValue = "${mojoExecution.executionId}", readonly = true)
    private String execution;

    /** Maven fills in the parameters. */
    public GenerateMojo() {}

    @Override
    public void execute() throws MojoFailureException {
        Generation generation = new Generation(
                sourceDirectory.toPath(), outputDirectory.toPath(), packageName, execution, claimed(), getLog()::warn);
        FutureTask<Integer> task = new FutureTask<>(generation::run);
        new Thread(null, task, "epigraph", Checker.STACK_BYTES).start();
        try {
            getLog().info("Generated " + Numbers.count(task.get(), "model") + " in " + outputDirectory);
        } catch (ExecutionException e) {
            throw new MojoFailureException(e.getCause().getMessage(), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MojoFailureException("interrupted", e);
        }
        project.addCompileSourceRoot(outputDirectory.getPath());
    }

    /** Maven keeps this context for one plug-in and one project, through one build. */
    @SuppressWarnings("unchecked")
    private Map<Path, String> claimed() {
        return (Map<Path, String>) getPluginContext().computeIfAbsent("claimed", key -> new HashMap<Path, String>());
    }
}
