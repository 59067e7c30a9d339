package org.epigraph.language.generator;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epigraph.language.model.CheckedModel;

/** Makes one Java class for each model. */
public final class JavaGenerator {
    public static final String DEFAULT_PACKAGE = "models";

    /** The source of one model's class. */
    public record JavaSource(CheckedModel model, String packageName, String className, String code) {
        public String qualifiedName() {
            return packageName + "." + className;
        }

        /** Relative to the root of the sources. */
        public Path path() {
            return Path.of(qualifiedName().replace('.', '/') + ".java");
        }
    }

    private JavaGenerator() {}

    public static boolean isPackageName(String name) {
        return name.matches("[A-Za-z_]\\w*(\\.[A-Za-z_]\\w*)*")
                && Stream.of(name.split("\\.", -1))
                        .noneMatch(part -> !part.equals("org") && JavaNames.isForbidden(part));
    }

    public static List<JavaSource> generate(List<CheckedModel> models, String packageName) {
        JavaNames classes = new JavaNames(true);
        return models.stream()
                .map(model -> {
                    String name = classes.of(model.name(), model.name());
                    String code = ModelTemplate.print(new ModelPlanner(model, name).plan(packageName))
                            .toString();
                    // Xtend ends lines as the platform does, and indents with the template's tabs.
                    return new JavaSource(
                            model,
                            packageName,
                            name,
                            code.replace("\r", "").replace("\t", "    ").replaceAll("(?m) +$", ""));
                })
                .toList();
    }
}
