package org.epigraph.language.ui;

import java.util.List;
import org.eclipse.core.runtime.IAdapterFactory;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.epigraph.language.ide.Structure;

/** The Outline view of a model file. */
public final class OutlinePage extends ContentOutlinePage {
    private final ITextEditor editor;
    private final Runnable refresh = this::refresh;

    /** Gives the generic editor this page when it shows a model. */
    public static final class Factory implements IAdapterFactory {
        @Override
        public <T> T getAdapter(Object adaptable, Class<T> type) {
            return adaptable instanceof ITextEditor editor
                            && editor.getEditorInput().getName().endsWith(".epi")
                    ? type.cast(new OutlinePage(editor))
                    : null;
        }

        @Override
        public Class<?>[] getAdapterList() {
            return new Class<?>[] {IContentOutlinePage.class};
        }
    }

    private static final class Entries implements ITreeContentProvider {
        @Override
        public Object[] getElements(Object input) {
            return ((List<?>) input).toArray();
        }

        @Override
        public Object[] getChildren(Object entry) {
            return ((Structure.Entry) entry).children().toArray();
        }

        @Override
        public Object getParent(Object entry) {
            return null;
        }

        @Override
        public boolean hasChildren(Object entry) {
            return getChildren(entry).length > 0;
        }
    }

    private OutlinePage(ITextEditor editor) {
        this.editor = editor;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        getTreeViewer().setContentProvider(new Entries());
        getTreeViewer()
                .setLabelProvider(LabelProvider.createTextProvider(entry ->
                        (((Structure.Entry) entry).detail() + " " + ((Structure.Entry) entry).name()).strip()));
        getTreeViewer().setAutoExpandLevel(2);
        getTreeViewer().addSelectionChangedListener(event -> {
            if (event.getStructuredSelection().getFirstElement() instanceof Structure.Entry entry) {
                editor.selectAndReveal(
                        entry.label().start(),
                        entry.label().end() - entry.label().start());
            }
        });
        OpenModel.listeners().add(refresh);
        refresh();
    }

    private void refresh() {
        OpenModel.of(editor)
                .flatMap(OpenModel::checked)
                .ifPresent(program -> getTreeViewer().setInput(Structure.outline(program)));
    }

    @Override
    public void dispose() {
        OpenModel.listeners().remove(refresh);
        super.dispose();
    }
}
