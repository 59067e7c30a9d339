package org.epigraph.language.scoping;

import com.google.common.collect.Lists;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.impl.AbstractScope;
import org.epigraph.language.ast.Named;

/** What a name can mean at some place, as tables of which the first that has the name wins. */
public final class NameScope extends AbstractScope {
    private final String kind;
    private final List<Map<String, Named>> tables;

    NameScope(String kind, List<Map<String, Named>> tables) {
        super(IScope.NULLSCOPE, false);
        this.kind = kind;
        this.tables = tables;
    }

    /** What is looked for here, as a message calls it. */
    public String kind() {
        return kind;
    }

    public Optional<Named> find(String name) {
        for (Map<String, Named> table : tables) {
            if (table.containsKey(name)) {
                return Optional.of(table.get(name));
            }
        }
        return Optional.empty();
    }

    /**
     * Whether the target is in scope but hidden by a nearer declaration of another kind. A plain duplicate does not
     * count.
     */
    public boolean hides(Named target) {
        String name = target.getName();
        return tables.stream().anyMatch(table -> target.equals(table.get(name)))
                && find(name)
                        .filter(found -> !found.eClass().equals(target.eClass())
                                || BuiltIns.contain(found) != BuiltIns.contain(target))
                        .isPresent();
    }

    /** All that is not hidden, by name. */
    public Map<String, Named> visible() {
        Map<String, Named> visible = new LinkedHashMap<>();
        tables.forEach(table -> table.forEach(visible::putIfAbsent));
        return visible;
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
        return Lists.transform(List.copyOf(visible().values()), NameScope::describe);
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
        return find(name.toString()).map(found -> List.of(describe(found))).orElse(List.of());
    }

    private static IEObjectDescription describe(Named named) {
        return EObjectDescription.create(named.getName(), named);
    }
}
