package org.epigraph.language.scoping;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.plugin.EcorePlugin;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.text.SourceText;

/** Finds the files that imports name, in the resource set of the importing file. */
public final class Imports {
    /** A resource set that resolves imports by itself. */
    public interface Resolver {
        Optional<SourceFile> imported(ImportDecl statement);
    }

    /**
     * The load option that gives an {@link Executor} for a resource's linking. If each file were linked while it loads,
     * a long chain of imports would overflow the stack.
     */
    public static final String LINKING = Imports.class.getName() + ".LINKING";

    private final List<SourceFile> files = new ArrayList<>();
    private final Set<SourceFile> seen = new HashSet<>();
    private final List<Runnable> linking = new ArrayList<>();

    private Imports() {}

    /** All that a file imports, directly or not, each after its own imports; last, the file itself. */
    public static List<SourceFile> visibleFrom(SourceFile file) {
        Imports imports = new Imports();
        imports.collect(file);
        imports.linking.forEach(Runnable::run);
        return imports.files;
    }

    private void collect(SourceFile file) {
        if (seen.add(file)) {
            for (ImportDecl statement : ParsedFile.ofKind(file.getDeclarations(), ImportDecl.class)) {
                target(statement).ifPresent(this::collect);
            }
            files.add(file);
        }
    }

    /** Empty if there is no such file, or it cannot be read. */
    private Optional<SourceFile> target(ImportDecl statement) {
        Resource importer = statement.eResource();
        if (importer == null || importer.getResourceSet() == null || statement.getPath() == null) {
            return Optional.empty();
        }
        if (importer.getResourceSet() instanceof Resolver resolver) {
            return resolver.imported(statement);
        }
        try {
            Path path = pathOf(importer).resolveSibling(statement.getPath()).normalize();
            Resource resource = known(importer, path).orElseGet(() -> create(importer, path));
            return loaded(resource).flatMap(Imports::contents);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** One file may go by several URIs, and must still be one resource. */
    private static Optional<Resource> known(Resource importer, Path path) {
        ResourceSet set = importer.getResourceSet();
        if (!isOnDisk(importer)) {
            return Optional.ofNullable(set.getResource(sibling(importer, path), false));
        }
        Path identity = SourceText.identity(path);
        return set.getResources().stream()
                .filter(other -> other.getURI() != null
                        && isOnDisk(other)
                        && SourceText.identity(pathOf(other)).equals(identity))
                .findFirst();
    }

    /** An imported file is a model file, whatever its extension. */
    private static Resource create(Resource importer, Path path) {
        ResourceSet set = importer.getResourceSet();
        Resource resource =
                set.getResourceFactoryRegistry().getFactory(BuiltIns.LIBRARY).createResource(sibling(importer, path));
        set.getResources().add(resource);
        return resource;
    }

    private static URI sibling(Resource importer, Path path) {
        URI from = location(importer);
        URI file = URI.createFileURI(path.toString());
        return from.isFile()
                ? file
                : URI.createHierarchicalURI(
                        from.scheme(), from.authority(), file.device(), file.segments(), null, null);
    }

    private Optional<Resource> loaded(Resource resource) {
        Map<Object, Object> options = new HashMap<>(resource.getResourceSet().getLoadOptions());
        options.put(LINKING, (Executor) linking::add);
        try {
            resource.load(options);
            return Optional.of(resource);
        } catch (IOException e) {
            resource.getResourceSet().getResources().remove(resource);
            return Optional.empty();
        }
    }

    public static Optional<SourceFile> contents(Resource resource) {
        return ParsedFile.ofKind(resource.getContents(), SourceFile.class).stream()
                .findFirst();
    }

    public static boolean isOnDisk(Resource resource) {
        return location(resource).isFile();
    }

    /** Where a resource is on disk, or else the path within its URI. */
    public static Path pathOf(Resource resource) {
        URI uri = location(resource);
        return Path.of(
                uri.isFile() ? uri.toFileString() : URI.decode(uri.isHierarchical() ? uri.path() : uri.opaquePart()));
    }

    /** Its URI after EMF's mappings. A relative one is left alone, since EMF would encode its spaces twice. */
    private static URI location(Resource resource) {
        URI uri = resource.getResourceSet() == null || resource.getURI().isRelative()
                ? resource.getURI()
                : resource.getResourceSet().getURIConverter().normalize(resource.getURI());
        URI mapped =
                uri.isPlatformResource() ? EcorePlugin.resolvePlatformResourcePath(uri.toPlatformString(true)) : null;
        return mapped == null ? uri : mapped;
    }
}
