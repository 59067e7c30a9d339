package org.epigraph.language.ui;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IContainer;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IFolder;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.language.validation.Program;

/** Marks the problems of saved models, and writes the Java of those without errors to {@code src-gen}. */
public final class Builder extends IncrementalProjectBuilder {
    private static final String ID = "org.epigraph.language.ui.builder";
    private static final String OUTPUT = "src-gen";

    /** A project gets the builder when one of its models is first opened. */
    static void enableOn(IProject project) {
        Job job = Job.createSystem("Adding the Epigraph builder", (ICoreRunnable) monitor -> {
            IProjectDescription description = project.getDescription();
            if (Stream.of(description.getBuildSpec())
                    .noneMatch(command -> command.getBuilderName().equals(ID))) {
                ICommand command = description.newCommand();
                command.setBuilderName(ID);
                description.setBuildSpec(Stream.concat(Stream.of(command), Stream.of(description.getBuildSpec()))
                        .toArray(ICommand[]::new));
                project.setDescription(description, monitor);
            }
        });
        job.setRule(project.getWorkspace().getRoot());
        job.schedule();
    }

    /** Holds only this project, so that others can be saved while a large network loads. */
    @Override
    public ISchedulingRule getRule(int kind, Map<String, String> arguments) {
        return getProject();
    }

    /** Any file may be a network that a model reads, so every change outside the output counts. */
    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        IResourceDelta delta = kind == FULL_BUILD ? null : getDelta(getProject());
        if (delta != null
                && Stream.of(delta.getAffectedChildren())
                        .allMatch(child -> child.getResource().getName().equals(OUTPUT))) {
            return new IProject[0];
        }
        OpenModel.EDITING.invalidate();
        Set<IFile> current = new HashSet<>();
        for (IFile model : files(getProject(), "epi")) {
            Path path = model.getLocation().toPath();
            Optional<Program> program = awaited(path, monitor);
            if (program.isEmpty()) {
                forgetLastBuiltState();
                return new IProject[0];
            }
            Markers.show(model, OpenModel.EDITING.diagnostics(path));
            current.addAll(generate(model, program.get()));
        }
        for (IFile stale : files(getProject().getFolder(OUTPUT), "java")) {
            if (!current.contains(stale) && text(stale).startsWith(JavaGenerator.MARK)) {
                stale.delete(true, monitor);
            }
        }
        OpenModel.recheckAll();
        return new IProject[0];
    }

    /** Empty if the user, or a save that is waiting, cut the build short. */
    private Optional<Program> awaited(Path path, IProgressMonitor monitor) {
        Program program = OpenModel.EDITING.saved(path);
        while (!program.complete() && !monitor.isCanceled() && !isInterrupted()) {
            LockSupport.parkNanos(200_000_000);
            program = OpenModel.EDITING.saved(path);
        }
        return Optional.of(program).filter(Program::complete);
    }

    /** Each model file has its own package. One with errors keeps the classes of its last good state. */
    private List<IFile> generate(IFile model, Program program) throws CoreException {
        String packageName = JavaGenerator.packageFor(
                List.of(model.getProjectRelativePath().removeFileExtension().segments()));
        IFolder folder = getProject().getFolder(OUTPUT + "/" + packageName.replace('.', '/'));
        if (program.hasErrors()) {
            return files(folder, "java");
        }
        List<IFile> written = new ArrayList<>();
        for (JavaGenerator.JavaSource source : JavaGenerator.generate(program.models(), packageName)) {
            IFile file = folder.getFile(source.className() + ".java");
            InputStream content = new ByteArrayInputStream(source.code().getBytes(StandardCharsets.UTF_8));
            create(folder);
            if (!file.exists()) {
                file.create(content, IResource.FORCE | IResource.DERIVED, null);
            } else if (!text(file).equals(source.code())) {
                file.setContents(content, IResource.FORCE | IResource.KEEP_HISTORY, null);
            }
            written.add(file);
        }
        return written;
    }

    private static void create(IContainer container) throws CoreException {
        if (!container.exists() && container instanceof IFolder folder) {
            create(folder.getParent());
            folder.create(true, true, null);
        }
    }

    private static List<IFile> files(IContainer container, String extension) throws CoreException {
        List<IFile> files = new ArrayList<>();
        if (container.exists()) {
            container.accept(resource -> {
                if (resource instanceof IFile file
                        && extension.equals(file.getFileExtension())
                        && file.getLocation() != null) {
                    files.add(file);
                }
                return !resource.isDerived();
            });
        }
        return files;
    }

    private static String text(IFile file) throws CoreException {
        try (InputStream in = file.getContents(true)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new CoreException(org.eclipse.core.runtime.Status.error("Cannot read " + file.getName(), e));
        }
    }
}
