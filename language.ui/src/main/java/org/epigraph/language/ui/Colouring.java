package org.epigraph.language.ui;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.graphics.Color;
import org.epigraph.language.ide.Structure;

/** Colours the tokens at once, and the names when their check arrives. */
public final class Colouring extends PresentationReconciler {
    /** Any edit can open or close a comment, so all the text is repainted. */
    private static final class Painter implements IPresentationDamager, IPresentationRepairer {
        private IDocument document;

        @Override
        public void setDocument(IDocument shown) {
            document = shown;
        }

        @Override
        public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean repartitioned) {
            return partition;
        }

        @Override
        public void createPresentation(TextPresentation presentation, ITypedRegion damage) {
            Optional<OpenModel> model = OpenModel.of(document);
            boolean dark = model.map(open ->
                            open.viewer().getTextWidget().getBackground().getGreen() < 128)
                    .orElse(false);
            for (Structure.Piece piece : Structure.colours(document.get(), model.flatMap(OpenModel::checked))) {
                int start = Math.max(piece.start(), damage.getOffset());
                int end = Math.min(piece.end(), damage.getOffset() + damage.getLength());
                if (start < end) {
                    presentation.addStyleRange(new StyleRange(
                            start,
                            end - start,
                            colour(piece.style(), dark),
                            null,
                            piece.style() == Structure.Style.KEYWORD ? SWT.BOLD : SWT.NORMAL));
                }
            }
        }
    }

    /** Called by the platform. */
    public Colouring() {
        Painter painter = new Painter();
        setDamager(painter, IDocument.DEFAULT_CONTENT_TYPE);
        setRepairer(painter, IDocument.DEFAULT_CONTENT_TYPE);
    }

    private static Color colour(Structure.Style style, boolean dark) {
        int rgb =
                switch (style) {
                    case KEYWORD -> 0x7F0055;
                    case COMMENT -> 0x3F7F5F;
                    case TEXT, NUMBER -> 0x2A00FF;
                    case PARAMETER, OPTION -> 0x6A3E3E;
                    case COMPARTMENT -> 0xB35400;
                    case SCHEME, MODEL, NETWORK -> 0x005A8C;
                    case FUNCTION -> 0x00695C;
                };
        IntUnaryOperator channel = shift -> dark ? (((rgb >> shift) & 0xFF) + 330) * 255 / 585 : (rgb >> shift) & 0xFF;
        return new Color(channel.applyAsInt(16), channel.applyAsInt(8), channel.applyAsInt(0));
    }
}
