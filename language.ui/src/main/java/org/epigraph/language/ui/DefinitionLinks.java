package org.epigraph.language.ui;

import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.epigraph.language.ide.Navigation;
import org.epigraph.language.text.Span;

/** Go to definition, by F3 or Ctrl-click. It runs on the UI thread, so it looks only at the latest check. */
public final class DefinitionLinks extends AbstractHyperlinkDetector {
    private record Link(Span from, Span to) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return new Region(from.start(), from.end() - from.start());
        }

        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            Resources.open(to.source().path())
                    .ifPresent(editor -> editor.selectAndReveal(to.start(), to.end() - to.start()));
        }
    }

    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
        return OpenModel.of(viewer.getDocument())
                .flatMap(OpenModel::checked)
                .filter(program -> program.file()
                        .source()
                        .text()
                        .equals(viewer.getDocument().get()))
                .flatMap(program -> Navigation.jump(program, region.getOffset()))
                .map(jump -> new IHyperlink[] {new Link(jump.from(), jump.to())})
                .orElse(null);
    }
}
