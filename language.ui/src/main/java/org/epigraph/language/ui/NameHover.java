package org.epigraph.language.ui;

import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;

/** Says what a name is. The platform asks for the text off the UI thread. */
public final class NameHover implements ITextHover, ITextHoverExtension {
    @Override
    @SuppressWarnings("deprecation") // The interface still requires this method.
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        return OpenModel.of(viewer.getDocument())
                .flatMap(model -> OpenModel.NAVIGATION.plainHover(model.path(), region.getOffset()))
                .orElse(null);
    }

    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return new Region(offset, 0);
    }

    /** As plain text, since the default control would take the brackets of a mean degree for markup. */
    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return parent -> new DefaultInformationControl(parent, (DefaultInformationControl.IInformationPresenter) null);
    }
}
