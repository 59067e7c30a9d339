package org.epigraph.language.ui.workbench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** An Eclipse installation, put together from the jars that Maven Central has. */
record Installation(Path home, List<Path> bundles) {
    private static final Set<String> STARTED = Set.of(
            "org.apache.felix.scr",
            "org.eclipse.equinox.common",
            "org.eclipse.equinox.event",
            "org.eclipse.core.runtime");

    /** The jars that the platform takes from elsewhere, with manifests that do not suit it. */
    private static final Pattern CSS = Pattern.compile("(batik|xmlgraphics-commons|xml-apis-ext)-.*");

    private static final Pattern PLATFORM = Pattern.compile(
            "(org\\.(eclipse\\.(?!xtext|xtend|lsp4j)|osgi\\.(service|util)|apache\\.felix)|jakarta|jna|icu4j|bc|xz|commons-io).*");

    static Installation in(Path home, Path jars) throws IOException {
        delete(home);
        Files.createDirectories(home.resolve("configuration"));
        List<Path> all;
        try (Stream<Path> files = Files.list(jars)) {
            all = files.sorted().toList();
        }
        List<Path> bundles = new ArrayList<>(named(all, PLATFORM));
        bundles.add(wrap(home, "org.apache.batik.css", "1.17.0", named(all, CSS)));
        bundles.add(wrap(home, "org.apache.commons.jxpath", "1.3.0", named(all, Pattern.compile("commons-jxpath.*"))));
        return new Installation(home, bundles);
    }

    private static List<Path> named(List<Path> jars, Pattern name) {
        return jars.stream()
                .filter(jar -> name.matcher(jar.getFileName().toString()).matches())
                .toList();
    }

    private static Path wrap(Path home, String name, String version, List<Path> jars) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        for (Path jar : jars) {
            try (JarFile file = new JarFile(jar.toFile())) {
                for (JarEntry entry : file.stream()
                        .filter(each -> !each.isDirectory() && !each.getName().startsWith("META-INF"))
                        .toList()) {
                    entries.put(entry.getName(), file.getInputStream(entry).readAllBytes());
                }
            }
        }
        String exports = entries.keySet().stream()
                .filter(entry -> entry.endsWith(".class") && entry.contains("/"))
                .map(entry -> entry.substring(0, entry.lastIndexOf('/')).replace('/', '.'))
                .distinct()
                .map(exported -> exported + ";version=" + (exported.startsWith("org.w3c.css.sac") ? "1.3.0" : version))
                .collect(Collectors.joining(","));
        return bundle(
                home,
                name,
                version,
                Map.of("Export-Package", exports, "DynamicImport-Package", "javax.*,org.w3c.*,org.xml.*"),
                entries);
    }

    static Path bundle(Path home, String name, String version, Map<String, String> headers, Map<String, byte[]> entries)
            throws IOException {
        Manifest manifest = new Manifest();
        Attributes main = manifest.getMainAttributes();
        main.putValue("Manifest-Version", "1.0");
        main.putValue("Bundle-ManifestVersion", "2");
        main.putValue("Bundle-SymbolicName", name + ";singleton:=true");
        main.putValue("Bundle-Version", version);
        headers.forEach(main::putValue);
        return jar(home.resolve(name + "_" + version + ".jar"), manifest, entries);
    }

    static Path jar(Path file, Manifest manifest, Map<String, byte[]> entries) throws IOException {
        Files.createDirectories(file.getParent());
        try (ZipOutputStream out = manifest == null
                ? new ZipOutputStream(Files.newOutputStream(file))
                : new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }

    static Map<String, byte[]> contents(Path folder) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                entries.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
            }
        }
        return entries;
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Equinox and p2 do not decode a URI, so a space must stay a space. */
    static String location(Path path) {
        return "file:" + path.toAbsolutePath().toString().replace('\\', '/');
    }

    /** Runs an application to its end, and fails with its output unless it exits with 0. */
    void run(String application, String... arguments) throws IOException, InterruptedException {
        Path framework =
                named(bundles, Pattern.compile("org\\.eclipse\\.osgi-.*")).get(0);
        Files.writeString(
                home.resolve("configuration/config.ini"),
                "osgi.framework=" + location(framework) + "\nosgi.framework.extensions=reference:"
                        + location(named(bundles, Pattern.compile(".*compatibility\\.state.*"))
                                .get(0)) + "\nosgi.bundles="
                        + bundles.stream()
                                .filter(jar -> !jar.getFileName().toString().startsWith("org.eclipse.osgi"))
                                .map(jar -> "reference:" + location(jar)
                                        + (STARTED.contains(jar.getFileName()
                                                        .toString()
                                                        .replaceFirst("-\\d.*", ""))
                                                ? "@2:start"
                                                : ""))
                                .collect(Collectors.joining(","))
                        + "\n");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + home,
                "-jar",
                named(bundles, Pattern.compile("org\\.eclipse\\.equinox\\.launcher-.*"))
                        .get(0)
                        .toString(),
                "-install",
                home.toString(),
                "-configuration",
                home.resolve("configuration").toString(),
                "-data",
                home.resolve("workspace").toString(),
                "-nosplash",
                "-consoleLog",
                "-application",
                application));
        command.addAll(List.of(arguments));
        Path log = home.resolve("output.log");
        Process process = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        boolean ended = process.waitFor(5, TimeUnit.MINUTES);
        process.destroyForcibly();
        if (!ended || process.exitValue() != 0) {
            throw new IOException(application + " failed:\n" + Files.readString(log));
        }
    }
}
