package org.epigraph.language.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.jface.action.Action;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.console.ConsolePlugin;
import org.eclipse.ui.console.IConsole;
import org.eclipse.ui.console.IConsoleConstants;
import org.eclipse.ui.console.IConsoleManager;
import org.eclipse.ui.console.IConsolePageParticipant;
import org.eclipse.ui.console.MessageConsole;
import org.eclipse.ui.console.MessageConsoleStream;
import org.eclipse.ui.part.IPageBookViewPage;

/** Runs a model file in a process of its own, so that stopping it is certain and its memory is not the workbench's. */
public final class RunJob extends Job {
    private static final String CONSOLE = "org.epigraph.run";

    private final Path model;
    private final MessageConsole console;
    private volatile Process process;

    /** The button on the console that stops the run. */
    public static final class StopButton extends JobChangeAdapter implements IConsolePageParticipant {
        private Action stop;
        private IConsole console;

        @Override
        public void init(IPageBookViewPage page, IConsole shown) {
            console = shown;
            stop =
                    new Action(
                            "Stop",
                            PlatformUI.getWorkbench()
                                    .getSharedImages()
                                    .getImageDescriptor(ISharedImages.IMG_ELCL_STOP)) {
                        @Override
                        public void run() {
                            Job.getJobManager().cancel(shown);
                        }
                    };
            stop.setDisabledImageDescriptor(PlatformUI.getWorkbench()
                    .getSharedImages()
                    .getImageDescriptor(ISharedImages.IMG_ELCL_STOP_DISABLED));
            page.getSite().getActionBars().getToolBarManager().appendToGroup(IConsoleConstants.LAUNCH_GROUP, stop);
            Job.getJobManager().addJobChangeListener(this);
            stop.setEnabled(Stream.of(Job.getJobManager().find(shown)).anyMatch(RunJob.class::isInstance));
        }

        @Override
        public void done(IJobChangeEvent event) {
            // The console's own jobs belong to the same family, and must be ignored.
            if (event.getJob() instanceof RunJob job && job.belongsTo(console)) {
                Resources.onUi(() -> stop.setEnabled(false));
            }
        }

        @Override
        public <T> T getAdapter(Class<T> type) {
            return null;
        }

        @Override
        public void dispose() {
            Job.getJobManager().removeJobChangeListener(this);
        }

        @Override
        public void activated() {}

        @Override
        public void deactivated() {}
    }

    private RunJob(Path model, MessageConsole console) {
        super("Running " + model.getFileName());
        this.model = model;
        this.console = console;
    }

    /** A new run of a file replaces the console of its last one, and stops that if it is still going. */
    static void start(Path model) {
        String name = "Epigraph: "
                + Resources.fileAt(model)
                        .map(file -> file.getFullPath().makeRelative().toString())
                        .orElse(model.toString());
        IConsoleManager consoles = ConsolePlugin.getDefault().getConsoleManager();
        IConsole[] earlier = Stream.of(consoles.getConsoles())
                .filter(other -> other.getName().equals(name))
                .toArray(IConsole[]::new);
        Stream.of(earlier).forEach(Job.getJobManager()::cancel);
        consoles.removeConsoles(earlier);
        MessageConsole console = new MessageConsole(name, CONSOLE, null, "UTF-8", true);
        new RunJob(model, console).schedule();
        consoles.addConsoles(new IConsole[] {console});
        consoles.showConsoleView(console);
    }

    @Override
    public boolean belongsTo(Object family) {
        return console.equals(family);
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try (MessageConsoleStream out = console.newMessageStream()) {
            process = Product.command("run", "--", model.getFileName().toString())
                    .directory(model.getParent().toFile())
                    .redirectErrorStream(true)
                    .start();
            if (!monitor.isCanceled()) {
                process.getInputStream().transferTo(out);
            }
            out.println(monitor.isCanceled() ? "\nStopped." : "\nFinished with status " + process.waitFor() + ".");
            return Status.OK_STATUS;
        } catch (IOException e) {
            // Stopping closes the process's stream under the reader.
            return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.error("Cannot run " + model, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Status.CANCEL_STATUS;
        } finally {
            canceling();
        }
    }

    @Override
    protected void canceling() {
        if (process != null) {
            process.toHandle().destroy();
        }
    }
}
