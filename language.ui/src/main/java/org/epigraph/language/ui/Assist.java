package org.epigraph.language.ui;

import java.lang.reflect.Field;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.eclipse.jface.text.source.SourceViewer;
import org.eclipse.swt.SWT;
import org.epigraph.language.ide.Completion;

/** Content assist. The generic editor calls it off the UI thread. */
public final class Assist implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        return OpenModel.of(viewer.getDocument()).stream()
                .map(model -> Completion.at(OpenModel.EDITING, model.path(), offset))
                .flatMap(completion ->
                        completion.proposals().stream().map(proposal -> new Insertion(viewer, completion, proposal)))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return new IContextInformation[0];
    }

    @Override
    public char[] getCompletionProposalAutoActivationCharacters() {
        return new char[0];
    }

    @Override
    public char[] getContextInformationAutoActivationCharacters() {
        return new char[0];
    }

    @Override
    public String getErrorMessage() {
        return null;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    /**
     * Turns off automatic completion in one viewer. The generic editor opens its list at every letter, and Enter then
     * accepts a proposal by accident. Its preference would affect every language, so this sets a protected field
     * instead.
     */
    static void onlyOnRequest(ITextViewer viewer) {
        Runnable disable = () -> {
            try {
                Field field = SourceViewer.class.getDeclaredField("fContentAssistant");
                field.setAccessible(true);
                if (viewer instanceof SourceViewer && field.get(viewer) instanceof ContentAssistant assistant) {
                    assistant.enableAutoActivateCompletionOnType(false);
                }
            } catch (ReflectiveOperationException e) {
                Platform.getLog(Assist.class).warn("Completion cannot be kept from opening by itself", e);
            }
        };
        // The assistant is made after this, and a change of preferences resets it.
        Resources.onUi(disable);
        viewer.getTextWidget().addListener(SWT.FocusIn, event -> disable.run());
    }
}
