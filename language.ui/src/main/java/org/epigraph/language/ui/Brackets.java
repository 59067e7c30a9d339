package org.epigraph.language.ui;

import org.eclipse.jface.text.DocumentCommand;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.epigraph.language.ide.Typing;

/** Indents new lines, and closes brackets and quotes as they are opened. */
public final class Brackets implements IAutoEditStrategy {
    /** Shows the partner of the bracket at the cursor. */
    public static final class Partners extends DefaultCharacterPairMatcher {
        /** Called by the platform. */
        public Partners() {
            super("(){}[]".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true);
        }
    }

    @Override
    public void customizeDocumentCommand(IDocument document, DocumentCommand command) {
        if (command.length > 0 || command.text == null) {
            return;
        }
        // The editor's own strategy may have indented a new line already.
        String typed = command.text.replaceFirst("^(\\r?\\n)[ \\t]*\\z", "$1");
        Typing.of(document.get(), command.offset, typed).ifPresent(edit -> {
            command.offset = edit.start();
            command.length = edit.end() - edit.start();
            command.text = edit.text();
            if (edit.caret() < edit.start() + edit.text().length()) {
                command.shiftsCaret = false;
                command.caretOffset = edit.caret();
            }
        });
    }
}
