package org.epigraph.build;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A step of the build: gathers the licences of the jars that are bundled, and fails if NOTICE.md does not account for
 * one. The arguments are the project's folder, the folder to fill, and the jars as a class path.
 */
final class Notices {
    private static final Pattern LINK = Pattern.compile("]\\(([^)]+)\\)");
    private static final Pattern LEGAL_FILE =
            Pattern.compile("(META-INF/)?(LICENSE|NOTICE)[^/]*|about[^/]*\\.html|about_files/[^/]+");

    private Notices() {}

    public static void main(String[] arguments) throws IOException {
        Path project = Path.of(arguments[0]);
        Path out = Path.of(arguments[1]);
        clear(out);
        List<String> notice = Files.readAllLines(project.resolve("NOTICE.md"));
        List<String> faults = new ArrayList<>();
        for (String entry : arguments[2].split(File.pathSeparator)) {
            File jar = new File(entry);
            String name = jar.getName().replaceFirst("-\\d.*", "");
            if (jar.isFile() && !name.startsWith("epigraph-")) {
                if (notice.stream().noneMatch(row -> row.startsWith("|") && row.contains("`" + name + "`"))) {
                    faults.add("no row names the bundled jar `" + name + "`");
                }
                unpackLegalFiles(jar, out.resolve("licences").resolve(name));
            }
        }
        for (String line : notice) {
            List<String> texts =
                    LINK.matcher(line).results().map(link -> link.group(1)).toList();
            if (texts.isEmpty() && line.startsWith("|") && line.contains("`") && !line.contains("| Public domain |")) {
                faults.add("this row links no licence text: " + line);
            }
            for (String text : texts) {
                if (project.resolve(text).toFile().length() == 0) {
                    faults.add("the licence text " + text + " is missing");
                } else {
                    copy(Files.newInputStream(project.resolve(text)), out.resolve(text));
                }
            }
        }
        copy(Files.newInputStream(project.resolve("NOTICE.md")), out.resolve("NOTICE.md"));
        faults.stream().distinct().forEach(fault -> System.err.println("NOTICE.md: " + fault));
        System.exit(faults.isEmpty() ? 0 : 1);
    }

    /** A library that is no longer bundled must not linger. */
    private static void clear(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    private static void unpackLegalFiles(File jar, Path folder) throws IOException {
        try (ZipFile zip = new ZipFile(jar)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (LEGAL_FILE.matcher(entry.getName()).matches()) {
                    copy(
                            zip.getInputStream(entry),
                            folder.resolve(entry.getName().replace("META-INF/", "")));
                }
            }
        }
    }

    private static void copy(InputStream source, Path target) throws IOException {
        try (source) {
            Files.createDirectories(target.getParent());
            Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
