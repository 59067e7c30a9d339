package org.epigraph.language.ui;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.eclipse.ui.dialogs.WizardNewProjectCreationPage;
import org.epigraph.language.ide.Snippets;

/** Makes a model file that runs as it is, and a project for it if the workspace has none. */
public final class NewModelWizard extends Wizard implements INewWizard {
    private static final String FILE_NAME = "outbreak.epi";

    private WizardNewFileCreationPage filePage;
    private WizardNewProjectCreationPage projectPage;

    private static InputStream contents() {
        return new ByteArrayInputStream(Snippets.NEW_FILE.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Epigraph Model");
        List<IProject> projects = Stream.of(
                        ResourcesPlugin.getWorkspace().getRoot().getProjects())
                .filter(IProject::isOpen)
                .toList();
        if (projects.isEmpty()) {
            projectPage = new WizardNewProjectCreationPage("project");
            projectPage.setTitle("Epigraph Model");
            projectPage.setDescription("Create a project, with " + FILE_NAME + " to start from.");
            projectPage.setInitialProjectName("epidemics");
            addPage(projectPage);
            return;
        }
        filePage =
                new WizardNewFileCreationPage(
                        "file",
                        selection == null || selection.isEmpty()
                                ? new StructuredSelection(projects.get(0))
                                : selection) {
                    @Override
                    protected InputStream getInitialContents() {
                        return contents();
                    }
                };
        filePage.setTitle("Epigraph Model");
        filePage.setDescription("Create a model file with an outbreak to start from.");
        filePage.setFileExtension("epi");
        filePage.setFileName(FILE_NAME);
        addPage(filePage);
    }

    @Override
    public boolean performFinish() {
        try {
            IFile file = filePage == null ? inNewProject() : filePage.createNewFile();
            return file != null && Resources.open(file.getLocation().toPath()).isPresent();
        } catch (CoreException e) {
            projectPage.setErrorMessage(e.getMessage());
            return false;
        }
    }

    private IFile inNewProject() throws CoreException {
        IProject project = projectPage.getProjectHandle();
        IProjectDescription description = project.getWorkspace().newProjectDescription(project.getName());
        description.setLocationURI(projectPage.useDefaults() ? null : projectPage.getLocationURI());
        project.create(description, null);
        project.open(null);
        IFile file = project.getFile(FILE_NAME);
        // The chosen folder may hold the user's own file of this name.
        if (!file.exists()) {
            file.create(contents(), false, null);
        }
        return file;
    }
}
