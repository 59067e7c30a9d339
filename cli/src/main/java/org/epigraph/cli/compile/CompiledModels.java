package org.epigraph.cli.compile;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definer;

/** Generated classes, compiled in memory and loaded beside the runtime. */
public final class CompiledModels extends ClassLoader {
    private final String key;

    /** Class files by binary name. */
    private final Map<String, byte[]> classes;

    private CompiledModels(String key, Map<String, byte[]> classes) {
        super(CompiledModels.class.getClassLoader());
        this.key = key;
        this.classes = classes;
    }

    /** For text that is being typed, which is not worth a place in the cache. */
    public static CompiledModels uncached(List<JavaGenerator.JavaSource> sources) {
        return new CompiledModels("", MemoryCompiler.compile(sources));
    }

    public static CompiledModels of(List<JavaGenerator.JavaSource> sources) {
        String key = CacheEntry.key(
                sources.stream().map(JavaGenerator.JavaSource::code).toList());
        Supplier<Map<String, byte[]>> compiler = () -> MemoryCompiler.compile(sources);
        return new CompiledModels(
                key, CacheEntry.of(key).map(entry -> entry.get(compiler)).orElseGet(compiler));
    }

    /** The classes that had this {@link #key}, if the cache still has them. */
    public static Optional<CompiledModels> cached(String key) {
        return CacheEntry.of(key).flatMap(CacheEntry::read).map(classes -> new CompiledModels(key, classes));
    }

    public String key() {
        return key;
    }

    /** Throws a limit fault if the model was too large to compile. */
    public Definer instance(String className) {
        if (!classes.containsKey(className)) {
            throw Faults.limit(
                    "the model's equations are too long for a Java method",
                    "use fewer compartments or transitions, or a closure without pairs");
        }
        try {
            return findClass(className)
                    .asSubclass(Definer.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot make " + className, e);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] code = classes.get(name);
        if (code == null) {
            throw new ClassNotFoundException(name);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, code, 0, code.length);
    }
}
