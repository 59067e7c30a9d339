package org.epigraph.language.ui.workbench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Makes the zipped p2 repository. It is built with the tests because it shares their installation of Eclipse. */
public final class Repository {
    private static final String FEATURE = "org.epigraph.feature";

    private Repository() {}

    /** Takes the build's output folder and the version. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path target = Path.of(arguments[0]);
        String version = arguments[1];
        Installation eclipse = Installation.in(target.resolve("publisher"), target.resolve("bundles"));
        Path source = eclipse.home().resolve("source");
        String plugin = "org.epigraph.language.ui_" + version + ".jar";
        Files.copy(
                target.resolve(plugin),
                Files.createDirectories(source.resolve("plugins")).resolve(plugin));
        Installation.jar(
                source.resolve("features/" + FEATURE + "_" + version + ".jar"), null, Map.of("feature.xml", """
                <feature id="FEATURE" label="Epigraph" version="VERSION">
                  <plugin id="org.epigraph.language.ui" version="VERSION" unpack="false"/>
                </feature>
                """.replace(
                                "FEATURE", FEATURE)
                        .replace("VERSION", version)
                        .getBytes(StandardCharsets.UTF_8)));
        Path categories = Files.writeString(source.resolve("category.xml"), """
                <site>
                  <feature id="FEATURE"><category name="epigraph"/></feature>
                  <category-def name="epigraph" label="Epigraph"/>
                </site>
                """.replace("FEATURE", FEATURE));
        Path repository = eclipse.home().resolve("repository");
        String uri = Installation.location(repository);
        eclipse.run(
                "org.eclipse.equinox.p2.publisher.FeaturesAndBundlesPublisher",
                "-source",
                source.toString(),
                "-metadataRepository",
                uri,
                "-artifactRepository",
                uri,
                "-publishArtifacts");
        eclipse.run(
                "org.eclipse.equinox.p2.publisher.CategoryPublisher",
                "-metadataRepository",
                uri,
                "-categoryDefinition",
                Installation.location(categories));
        Installation.jar(target.resolve("epigraph-p2-" + version + ".zip"), null, Installation.contents(repository));
    }
}
