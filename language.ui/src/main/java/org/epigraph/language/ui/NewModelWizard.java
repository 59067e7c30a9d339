package org.epigraph.language.ui;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.INewWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.dialogs.WizardNewFileCreationPage;
import org.epigraph.language.ide.Snippets;

/** Makes a model file that runs as it is. */
public final class NewModelWizard extends Wizard implements INewWizard {
    private WizardNewFileCreationPage page;

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("New Epigraph Model");
        page = new WizardNewFileCreationPage("file", selection) {
            @Override
            protected InputStream getInitialContents() {
                return new ByteArrayInputStream(Snippets.NEW_FILE.getBytes(StandardCharsets.UTF_8));
            }
        };
        page.setTitle("Epigraph Model");
        page.setDescription("Create a model file with an outbreak to start from.");
        page.setFileExtension("epi");
        page.setFileName("outbreak.epi");
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        IFile file = page.createNewFile();
        return file != null && Resources.open(file.getLocation().toPath()).isPresent();
    }
}
