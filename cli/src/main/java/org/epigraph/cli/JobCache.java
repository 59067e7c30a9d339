package org.epigraph.cli;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.epigraph.cli.compile.CacheEntry;
import org.epigraph.cli.compile.CompiledModels;
import org.epigraph.language.ast.ImportDecl;
import org.epigraph.language.validation.Program;
import org.epigraph.language.validation.context.CheckOptions;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.forms.Networks;
import org.epigraph.runtime.internal.support.Lists;

/**
 * Keeps a job by its command line, for as long as every file that the check read stays the same. The same command then
 * starts without the parsers of options and of models, and without the compiler.
 */
final class JobCache {
    private static final String JOB = "job";

    /** Past it, reading the data once more to compare them costs much of what would be saved. */
    private static final long MAX_DATA_BYTES = 1 << 25;

    /** Empty once it is known that the job will not be kept. */
    private Optional<CacheEntry> entry = Optional.empty();

    /** Each file that the check read, with what it held before that. */
    private final Map<String, String> read = new LinkedHashMap<>();

    /** One that keeps nothing, and so reads no file. */
    JobCache() {}

    JobCache(List<String> arguments) {
        String version = String.valueOf(Job.class.getPackage().getImplementationVersion());
        this.entry = CacheEntry.of(
                CacheEntry.key(Lists.join(List.of(JOB, version, System.getProperty("user.dir")), arguments)));
    }

    /** The same options, which also record each file just before it is read. */
    CheckOptions recording(CheckOptions options, Path folder) {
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
                    entry = Optional.empty();
                }
            }
        };
        return new CheckOptions(
                path -> {
                    record(path);
                    return options.sources().read(path);
                },
                loader,
                options.variant());
    }

    /** To be called before the file is read, so that a change in between is noticed later. */
    void record(Path file) {
        if (entry.isEmpty()) {
            return;
        }
        try {
            if (!read.containsKey(file.toString())) {
                read.put(file.toString(), fingerprint(file));
            }
        } catch (IOException unfit) {
            entry = Optional.empty();
        }
    }

    private static String fingerprint(Path file) throws IOException {
        if (!Files.isRegularFile(file) || Files.size(file) > MAX_DATA_BYTES) {
            throw new IOException(file + " is not a small regular file");
        }
        return Hashes.of(file).concat(file.toRealPath().toString());
    }

    void keep(Program program, Job job) {
        // A file that is imported by two paths is read by only one of them.
        program.workspace()
                .files()
                .forEach(file -> file.declarations(ImportDecl.class)
                        .forEach(statement -> record(file.source()
                                .folder()
                                .resolve(statement.getPath())
                                .normalize())));
        if (entry.isEmpty()) {
            return;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(read.size());
            for (Map.Entry<String, String> file : read.entrySet()) {
                out.writeUTF(file.getKey());
                out.writeUTF(file.getValue());
            }
            out.writeUTF(job.plan().compiled().key());
            JobFormat.write(job, out);
        } catch (IOException tooLong) {
            return;
        }
        entry.get().write(Map.of(JOB, bytes.toByteArray()));
    }

    /** The kept job, if there is one and its files are unchanged. */
    Optional<Job> find() {
        Map<String, byte[]> parts = entry.flatMap(CacheEntry::read).orElse(Map.of());
        if (!parts.containsKey(JOB)) {
            return Optional.empty();
        }
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(parts.get(JOB)))) {
            for (int left = in.readInt(); left > 0; left--) {
                if (!fingerprint(Path.of(in.readUTF())).equals(in.readUTF())) {
                    return Optional.empty();
                }
            }
            Optional<CompiledModels> compiled = CompiledModels.cached(in.readUTF());
            return compiled.isEmpty() ? Optional.empty() : Optional.of(JobFormat.read(in, compiled.get()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns the exit status; empty if nothing was printed, and the command is yet to be run. */
    OptionalInt runAgain(PrintWriter out, PrintWriter err) {
        Job job = find().orElse(null);
        return job == null
                ? OptionalInt.empty()
                : Job.execution(job.threads()).call(() -> {
                    Networks networks = new Networks(job.source().folder());
                    try {
                        job.plan().networks().values().forEach(networks::pin);
                    } catch (EpigraphException | OutOfMemoryError failure) {
                        // The check puts it into words, at its place.
                        return OptionalInt.empty();
                    }
                    err.print(job.plan().remarks());
                    err.flush();
                    return OptionalInt.of(job.run(networks, out, err).status());
                });
    }
}
