package org.epigraph.cli.compile;

import java.util.List;
import java.util.Map;
import org.epigraph.language.generator.JavaGenerator;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.spi.Definer;

/** Generated classes, compiled in memory and loaded beside the runtime. */
public final class CompiledModels extends ClassLoader {
    private final Map<String, byte[]> classes;

    public CompiledModels(Map<String, byte[]> classes) {
        super(CompiledModels.class.getClassLoader());
        this.classes = classes;
    }

    /** For text that is being typed, which is not worth a place in the cache. */
    public static CompiledModels uncached(List<JavaGenerator.JavaSource> sources) {
        return new CompiledModels(MemoryCompiler.compile(sources));
    }

    public static CompiledModels of(List<JavaGenerator.JavaSource> sources) {
        return new CompiledModels(CacheEntry.of(
                        sources.stream().map(JavaGenerator.JavaSource::code).toList())
                .map(entry -> entry.get(() -> MemoryCompiler.compile(sources)))
                .orElseGet(() -> MemoryCompiler.compile(sources)));
    }

    /** Class files by binary name. */
    public Map<String, byte[]> classes() {
        return classes;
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
