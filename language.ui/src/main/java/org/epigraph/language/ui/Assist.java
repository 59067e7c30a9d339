package org.epigraph.language.ui;

import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.CompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.epigraph.language.ide.Completion;

/** Content assist. The generic editor calls it off the UI thread. */
public final class Assist implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        return OpenModel.of(viewer.getDocument()).stream()
                .map(model -> Completion.at(OpenModel.EDITING, model.path(), offset))
                .flatMap(completion -> completion.proposals().stream()
                        .map(proposal -> new CompletionProposal(
                                proposal.plainText(),
                                completion.start(),
                                offset - completion.start(),
                                proposal.plainText().length(),
                                null,
                                proposal.label(),
                                null,
                                proposal.detail())))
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
}
