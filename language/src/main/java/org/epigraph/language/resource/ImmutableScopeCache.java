package org.epigraph.language.resource;

import com.google.inject.Provider;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.IResourceScopeCache;

/**
 * A scope cache for resources that never change. It avoids the listener that Xtext's own cache puts on every object.
 */
final class ImmutableScopeCache implements IResourceScopeCache {
    private static final class Values extends AdapterImpl {
        private final Map<Object, Object> byKey = new ConcurrentHashMap<>();
    }

    @Override
    @SuppressWarnings("unchecked")
    public <T> T get(Object key, Resource resource, Provider<T> provider) {
        if (resource.eAdapters().isEmpty()) {
            resource.eAdapters().add(new Values());
        }
        Map<Object, Object> values = ((Values) resource.eAdapters().get(0)).byKey;
        Object value = values.get(key);
        if (value == null) {
            value = provider.get();
            values.put(key, value);
        }
        return (T) value;
    }

    @Override
    public void clear(Resource resource) {
        resource.eAdapters().clear();
    }
}
