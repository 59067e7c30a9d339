package org.epigraph.language.validation;

import com.google.inject.Inject;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.eclipse.xtext.serializer.ISerializer;
import org.epigraph.language.ast.AstFactory;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scoping.Imports;
import org.epigraph.language.syntax.DeepStack;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.internal.graph.forms.Networks;

/**
 * Checks a resource and its imports as the texts that saving them would give. So the verdict on a model in memory is
 * that of {@code epigraph check} on its file, places included, and the checker never meets an object that lacks a part.
 */
public final class ResourceChecker {
    /** Says why a file's contents have no text. */
    public static final class Unwritable extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;

        final transient SourceFile file;

        Unwritable(SourceFile file, RuntimeException cause) {
            super(cause.getMessage(), cause);
            this.file = file;
        }
    }

    /** A check, and the caller's file for each path in it. */
    public record Checked(Program program, SourceFile root, Map<Path, SourceFile> originals) {
        /** The caller's object at this place. */
        EObject objectAt(Span span) {
            SourceFile original = originals.getOrDefault(span.source().identity(), root);
            return program.workspace().files().stream()
                    .filter(file -> file.source().equals(span.source()))
                    .findFirst()
                    .map(file ->
                            NodeModelUtils.findLeafNodeAtOffset(file.result().getRootNode(), span.start()))
                    .map(NodeModelUtils::findActualSemanticObjectFor)
                    .map(copy -> counterpart(copy, original))
                    .orElse(original);
        }

        /**
         * The caller's object that matches one of the reparsed copy, or else its nearest container that has a match. A
         * negative number, for instance, is read back as two objects.
         */
        private static EObject counterpart(EObject copy, SourceFile original) {
            if (copy.eContainer() == null) {
                return original;
            }
            EObject container = counterpart(copy.eContainer(), original);
            int index = copy.eContainer().eContents().indexOf(copy);
            return index < container.eContents().size() ? container.eContents().get(index) : container;
        }
    }

    private final ISerializer serializer;

    @Inject
    ResourceChecker(ISerializer serializer) {
        this.serializer = serializer;
    }

    public Checked check(Resource resource) {
        SourceFile root = Imports.contents(resource).orElseGet(AstFactory.eINSTANCE::createSourceFile);
        Map<Path, SourceFile> originals = new HashMap<>();
        Map<Path, String> texts = new HashMap<>();
        for (SourceFile file : Imports.visibleFrom(root)) {
            Path identity = SourceText.identity(Imports.pathOf(file.equals(root) ? resource : file.eResource()));
            originals.put(identity, file);
            texts.put(identity, text(file));
        }
        Workspace.Sources sources = path -> {
            String text = texts.get(SourceText.identity(path));
            if (text == null && !Imports.isOnDisk(resource)) {
                throw new NoSuchFileException(path.toString());
            }
            return text == null ? SourceText.read(path) : new SourceText(path, text);
        };
        Path path = Imports.pathOf(resource);
        SourceText source = new SourceText(path, texts.get(SourceText.identity(path)));
        CheckOptions options =
                CheckOptions.loading(new Networks(source.folder())).reading(sources);
        return new Checked(DeepStack.call(() -> Checker.check(source, options)), root, originals);
    }

    private String text(SourceFile file) {
        try {
            return serializer.serialize(file);
        } catch (RuntimeException e) {
            throw new Unwritable(file, e);
        }
    }
}
