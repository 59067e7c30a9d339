package org.epigraph.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.inject.Injector;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.epigraph.language.EpigraphGenerator;
import org.epigraph.language.EpigraphStandaloneSetup;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.text.SourceText;
import org.epigraph.runtime.internal.support.Lists;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Xtext's services against the commands, on the models of the examples and the manual. */
class EmfServicesTest {
    private static final Injector INJECTOR = new EpigraphStandaloneSetup().createInjectorAndDoEMFRegistration();
    private static final Pattern BLOCK = Pattern.compile("(?s)(?:`(\\S+)`:\n\n)?```(\\w*)\n(.*?)```");

    @TempDir
    Path folder;

    private static Resource load(Path file) {
        return new XtextResourceSet()
                .getResource(URI.createFileURI(file.toAbsolutePath().normalize().toString()), true);
    }

    private static List<Path> filesIn(Path root, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }

    static List<Path> examples() throws IOException {
        return filesIn(Path.of("../examples"), ".epi");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleSurvivesSerialising(Path example) throws IOException {
        requireRoundTrip(example);
    }

    @Test
    void eachModelOfTheManualSurvivesSerialising() throws IOException {
        int models = 0;
        for (Path page : Lists.join(List.of(Path.of("../README.md")), filesIn(Path.of("../docs"), ".md"))) {
            for (MatchResult block :
                    BLOCK.matcher(Files.readString(page)).results().toList()) {
                if (block.group(2).equals("epi")) {
                    String name = block.group(1) == null ? "model.epi" : block.group(1);
                    requireRoundTrip(Files.writeString(folder.resolve(name), block.group(3)));
                    models++;
                }
            }
        }
        assertTrue(models > 0);
    }

    private static void requireRoundTrip(Path file) throws IOException {
        XtextResource resource = (XtextResource) load(file);
        assertEquals(Map.of(), EcoreUtil.UnresolvedProxyCrossReferencer.find(resource), file::toString);
        EObject tree = resource.getContents().get(0);
        ISerializer serializer = resource.getSerializer();
        resource.setModified(true);
        assertEquals(
                Formatter.format(Workspace.parse(SourceText.read(file))).orElseThrow(), serializer.serialize(tree));

        EObject copy = EcoreUtil.copy(tree);
        resource.reparse(serializer.serialize(copy));
        assertTrue(EcoreUtil.equals(copy, resource.getContents().get(0)), file::toString);
    }

    @ParameterizedTest
    @EnumSource(value = Code.class, mode = EnumSource.Mode.EXCLUDE, names = "INTERNAL")
    void theValidatorSaysWhatCheckSays(Code code) throws IOException {
        String model = BLOCK.matcher(code.explanation())
                .results()
                .findFirst()
                .orElseThrow()
                .group(3);
        Path file = Files.writeString(folder.resolve("m.epi"), model);
        assertEquals(
                Epigraph.call("check", file.toString())
                        .err()
                        .lines()
                        .filter(line -> !line.startsWith(" "))
                        .toList(),
                INJECTOR
                        .getInstance(IResourceValidator.class)
                        .validate(load(file), CheckMode.ALL, CancelIndicator.NullImpl)
                        .stream()
                        .map(issue -> "%s:%d:%d: %s %s: %s"
                                .formatted(
                                        issue.getUriToProblem().toFileString(),
                                        issue.getLineNumber(),
                                        issue.getColumn(),
                                        issue.getSeverity() == Severity.INFO
                                                ? "note"
                                                : issue.getSeverity().name().toLowerCase(Locale.ROOT),
                                        issue.getCode(),
                                        issue.getMessage()))
                        .toList());
    }

    private Map<Path, String> generated(String place) throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (Path file : filesIn(folder.resolve(place), ".java")) {
            sources.put(folder.resolve(place).relativize(file), Files.readString(file));
        }
        return sources;
    }

    private void generate(Path file, GeneratorContext context) {
        JavaIoFileSystemAccess files = INJECTOR.getInstance(JavaIoFileSystemAccess.class);
        files.setOutputPath(folder.resolve("service").toString());
        INJECTOR.getInstance(IGenerator2.class).doGenerate(load(file), files, context);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theGeneratorWritesWhatGenerateWrites(Path example) throws IOException {
        String out = folder.resolve("command").toString();
        Epigraph.call("generate", example.toString(), "--out", out);
        Epigraph.call("generate", example.toString(), "--out", out, "--package", "org.example");
        generate(example, new GeneratorContext());
        generate(example, new EpigraphGenerator.InPackage("org.example"));
        assertFalse(generated("command").isEmpty());
        assertEquals(generated("command"), generated("service"));
    }

    @Test
    void theGeneratorRefusesAFileWithErrors() throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.epi"), "model M = SI(beta = 1) { closure wellMixed } parameter a = b");
        assertThrows(IllegalArgumentException.class, () -> generate(file, new GeneratorContext()));
        assertFalse(Files.exists(folder.resolve("service")));
    }

    @Test
    void theManualsTransformationGivesWhatItShows() throws IOException, ReflectiveOperationException {
        for (MatchResult block : BLOCK.matcher(Files.readString(Path.of("../docs/emf.md")))
                .results()
                .toList()) {
            if (block.group(1) != null) {
                Files.writeString(folder.resolve(block.group(1)), block.group(3));
            }
        }
        assertEquals(
                0,
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                folder.resolve("Vaccinate.java").toString()));
        String[] files = {
            folder.resolve("cold.epi").toString(), folder.resolve("out.epi").toString()
        };
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            loader.loadClass("Vaccinate").getMethod("main", String[].class).invoke(null, (Object) files);
        }
        assertEquals(Files.readString(folder.resolve("vaccinated.epi")), Files.readString(folder.resolve("out.epi")));
    }
}
