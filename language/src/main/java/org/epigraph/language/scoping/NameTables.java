package org.epigraph.language.scoping;

import com.google.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.SourceFile;

/** What each file, scheme, closure and form declares, by name. A table is kept until its resource changes. */
final class NameTables {
    private final IResourceScopeCache cache;

    @Inject
    NameTables(IResourceScopeCache cache) {
        this.cache = cache;
    }

    /** An owner that is missing or unknown declares nothing. */
    List<Map<String, Named>> in(EObject owner, Class<? extends Named> kind) {
        return owner == null || owner.eIsProxy() ? List.of() : List.of(table(owner, kind));
    }

    List<Map<String, Named>> inFiles(EObject context, Class<? extends Named> kind) {
        return EcoreUtil.getRootContainer(context) instanceof SourceFile file
                ? tables(cache.get(Imports.class, file.eResource(), () -> Imports.visibleFrom(file)), kind)
                : List.of();
    }

    List<Map<String, Named>> inLibrary(EObject context, Class<? extends Named> kind) {
        Resource resource = context.eResource();
        if (resource == null || resource.getResourceSet() == null) {
            return List.of();
        }
        return cache.get(
                kind,
                resource,
                () -> tables(
                        resource.getResourceSet()
                                .getResource(BuiltIns.LIBRARY, true)
                                .getContents(),
                        kind));
    }

    private List<Map<String, Named>> tables(List<? extends EObject> owners, Class<? extends Named> kind) {
        return owners.stream().map(owner -> table(owner, kind)).toList();
    }

    private Map<String, Named> table(EObject owner, Class<? extends Named> kind) {
        return cache.get(List.of(owner, kind), owner.eResource(), () -> {
            Map<String, Named> table = new LinkedHashMap<>();
            collect(owner, kind, table);
            return table;
        });
    }

    /** Looks into lists such as {@code compartments S, I}, but not into what has a name of its own. */
    private static void collect(EObject owner, Class<? extends Named> kind, Map<String, Named> table) {
        for (EObject part : owner.eContents()) {
            if (!(part instanceof Named named)) {
                collect(part, kind, table);
            } else if (kind.isInstance(named) && named.getName() != null) {
                table.putIfAbsent(named.getName(), named);
            }
        }
    }
}
