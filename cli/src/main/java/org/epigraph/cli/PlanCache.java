package org.epigraph.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.epigraph.cli.compile.CacheEntry;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.validation.CheckOptions;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;

/** Keeps a file's plan for as long as its text, its options and every file that the check read stay the same. */
final class PlanCache {
    /** No class has this name. */
    private static final String PLAN = "the plan";

    /** Past it, reading the data once more to compare them costs much of what would be saved. */
    private static final long MAX_DATA_BYTES = 1 << 25;

    private final Optional<CacheEntry> entry;
    private final Path folder;

    /** Each file that the check read, with what it held before that. */
    private final Map<String, String> read = new LinkedHashMap<>();

    private boolean keepable = true;

    PlanCache(SourceText source, Map<String, Double> settings, Optional<String> model) {
        this.folder = source.folder();
        this.entry = CacheEntry.of(List.of(
                PLAN,
                Version.number(),
                source.path().toString(),
                source.identity().toString(),
                settings.toString(),
                model.toString(),
                source.text()));
    }

    /** The same options, which also record each file just before it is read. */
    CheckOptions recording(CheckOptions options) {
        CheckOptions.Loader loader = new CheckOptions.Loader() {
            @Override
            public Optional<Contacts> load(Network network) {
                Networks.paths(network).forEach(path -> notice(folder, path));
                return options.loader().load(network);
            }

            @Override
            public void notice(Path base, String path) {
                try {
                    record(base.resolve(path));
                } catch (InvalidPathException refused) {
                    keepable = false;
                }
            }
        };
        return new CheckOptions(
                path -> {
                    record(path);
                    return options.sources().read(path);
                },
                loader,
                options.settings(),
                options.wanted());
    }

    private void record(Path file) {
        try {
            keepable &= entry.isPresent() && Files.isRegularFile(file) && Files.size(file) <= MAX_DATA_BYTES;
            if (keepable && !read.containsKey(file.toString())) {
                read.put(file.toString(), fingerprint(file));
            }
        } catch (IOException unreadable) {
            keepable = false;
        }
    }

    private static String fingerprint(Path file) throws IOException {
        return Files.isRegularFile(file) && Files.size(file) <= MAX_DATA_BYTES
                ? Hashes.of(file) + file.toRealPath()
                : "";
    }

    void keep(Program program, Plan plan) {
        // A file that is imported by two paths is read by only one of them.
        program.workspace()
                .files()
                .forEach(file -> file.declarations(ImportDecl.class)
                        .forEach(statement -> record(file.source()
                                .folder()
                                .resolve(statement.getPath())
                                .normalize())));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(read.size());
            for (Map.Entry<String, String> file : read.entrySet()) {
                out.writeUTF(file.getKey());
                out.writeUTF(file.getValue());
            }
            PlanFormat.write(plan, out);
        } catch (IOException tooLong) {
            return;
        }
        Map<String, byte[]> parts = new TreeMap<>(plan.compiled().classes());
        parts.put(PLAN, bytes.toByteArray());
        entry.filter(any -> keepable).ifPresent(place -> place.write(parts));
    }

    /** The kept plan, with its networks loaded. Whatever goes wrong is left for the check to put into words. */
    Optional<Plan> find(Networks networks) {
        Map<String, byte[]> parts = entry.flatMap(CacheEntry::read).orElse(Map.of());
        if (!parts.containsKey(PLAN)) {
            return Optional.empty();
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(parts.get(PLAN)))) {
            for (int left = in.readInt(); left > 0; left--) {
                if (!fingerprint(Path.of(in.readUTF())).equals(in.readUTF())) {
                    return Optional.empty();
                }
            }
            Plan plan = PlanFormat.read(in, new CompiledModels(parts));
            plan.networks().values().forEach(networks::pin);
            return Optional.of(plan);
        } catch (IOException | EpigraphException | OutOfMemoryError failure) {
            return Optional.empty();
        }
    }
}
