package org.epigraph.language.scoping;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epigraph.language.text.Span;

/** Every name that the checker resolved, and what it learnt of each. The editors work from this. */
public final class NameIndex {
    private final Map<Span, Declared> mentions = new LinkedHashMap<>();
    private final Set<Declared> used = new HashSet<>();
    private final Map<Declared, Supplier<String>> descriptions = new HashMap<>();

    public void mention(Span span, Declared declared) {
        mentions.put(span, declared);
        if (!span.equals(declared.place())) {
            used.add(declared);
        }
    }

    /** A mention that does not count as a use, such as the name of an argument. */
    public void label(Span span, Declared declared) {
        mentions.put(span, declared);
    }

    public boolean isUsed(Declared declared) {
        return used.contains(declared);
    }

    /** The description is Markdown, and is worked out only if someone asks. */
    public void describe(Declared declared, Supplier<String> description) {
        descriptions.put(declared, description);
    }

    public Optional<String> description(Declared declared) {
        return Optional.ofNullable(descriptions.get(declared)).map(Supplier::get);
    }

    public Map<Span, Declared> mentions() {
        return Collections.unmodifiableMap(mentions);
    }
}
