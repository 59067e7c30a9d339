package org.epigraph.language.ui;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.epigraph.language.ide.Completion;
import org.epigraph.language.ide.Proposal;
import org.epigraph.language.ide.Typing;

/** A proposal in the list. Once it is inserted, Tab goes from each of its fields to the next. */
final class Insertion implements ICompletionProposal, ICompletionProposalExtension2 {
    private final Completion completion;
    private final Proposal proposal;
    /** The text grows while the list is open and the user types on. */
    private final int lengthThen;

    private Point selection;

    Insertion(ITextViewer viewer, Completion completion, Proposal proposal) {
        this.completion = completion;
        this.proposal = proposal;
        this.lengthThen = viewer.getDocument().getLength();
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
        apply(viewer.getDocument());
        if (proposal.fields().isEmpty()) {
            return;
        }
        try {
            LinkedModeModel fields = new LinkedModeModel();
            for (Proposal.Field field : proposal.fields()) {
                LinkedPositionGroup group = new LinkedPositionGroup();
                group.addPosition(
                        new LinkedPosition(viewer.getDocument(), completion.start() + field.start(), field.length()));
                fields.addGroup(group);
            }
            fields.forceInstall();
            LinkedModeUI mode = new LinkedModeUI(fields, viewer);
            mode.setExitPosition(viewer, selection.x, 0, Integer.MAX_VALUE);
            mode.setCyclingMode(LinkedModeUI.CYCLE_NEVER);
            mode.enter();
            selection = new Point(
                    mode.getSelectedRegion().getOffset(),
                    mode.getSelectedRegion().getLength());
        } catch (BadLocationException e) {
            throw new IllegalStateException("the fields lie in the text that was just inserted", e);
        }
    }

    @Override
    public void apply(IDocument document) {
        int end = completion.end() + document.getLength() - lengthThen;
        Resources.apply(document, new Typing.Edit(completion.start(), end, proposal.plainText(), 0));
        selection = new Point(completion.start() + proposal.plainText().length(), 0);
    }

    @Override
    public boolean validate(IDocument document, int offset, DocumentEvent event) {
        return offset >= completion.start()
                && proposal.label()
                        .regionMatches(true, 0, document.get(), completion.start(), offset - completion.start());
    }

    @Override
    public Point getSelection(IDocument document) {
        return selection;
    }

    @Override
    public String getDisplayString() {
        return proposal.label();
    }

    @Override
    public String getAdditionalProposalInfo() {
        return proposal.detail();
    }

    @Override
    public Image getImage() {
        return null;
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {}

    @Override
    public void unselected(ITextViewer viewer) {}
}
