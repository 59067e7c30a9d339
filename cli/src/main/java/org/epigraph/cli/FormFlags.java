package org.epigraph.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.forms.Option;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The options of a form of the language, as the flags of a command. */
record FormFlags(List<Option> options) {
    CommandSpec addTo(CommandSpec command) {
        for (Option option : options) {
            boolean isFlag = option.type() == Option.Type.FLAG;
            String dashed = option.name().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
            OptionSpec.Builder flag = OptionSpec.builder(Stream.of("--" + option.name(), "--" + dashed)
                            .distinct()
                            .toArray(String[]::new))
                    .type(isFlag ? Boolean.class : option.type() == Option.Type.NUMBER ? Double.class : String.class)
                    .paramLabel(isFlag ? "true|false" : option.type().name())
                    .description(Character.toUpperCase(option.meaning().charAt(0))
                            + option.meaning().substring(1)
                            + (option.choices().isEmpty() ? "" : ": " + String.join(" ", option.choices()))
                            + (option.choices().isEmpty() ? "." : ""));
            command.addOption((isFlag ? flag.arity("0..1").fallbackValue("true") : flag).build());
        }
        return command;
    }

    /** The flags that were given, as the arguments of the form. A wrong value is a usage error. */
    Map<String, Object> given(CommandSpec command) {
        Map<String, Object> given = new LinkedHashMap<>();
        for (Option option : options) {
            Object written = command.findOption("--" + option.name()).getValue();
            Object value = written instanceof String text ? typed(option, text) : written;
            if (value != null && option.expectation(value).isPresent()) {
                throw new ParameterException(
                        command.commandLine(), "`" + option.name() + "` must be " + option.expected());
            }
            given.compute(option.name(), (name, none) -> value);
        }
        return given;
    }

    private static Object typed(Option option, String text) {
        boolean isColumn = option.type() == Option.Type.COLUMN;
        if (isColumn ? text.matches("\\d{1,9}") : option.type() == Option.Type.AMOUNT && text.matches("\\d*\\.?\\d+")) {
            return Double.valueOf(text);
        }
        return isColumn && text.equals("none") ? (Object) false : text;
    }

    /** Runs a reader, and rewords the hint of any fault so that it names flags instead of a model's options. */
    static <T> T reading(CommandSpec command, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (EpigraphException e) {
            if (e.kind() == EpigraphException.Kind.MODEL) {
                throw new ParameterException(command.commandLine(), e.getMessage() + "; " + e.hint());
            }
            throw new EpigraphException(e.kind(), e.getMessage(), asFlags(e.hint()));
        }
    }

    static String asFlags(String hint) {
        return hint.replaceAll("where = (row\\.\\S+ [=!]= \"[^\"]*\")", "--where='$1'")
                .replaceAll("(\\w+) = (?:\"(\\w+)\"|(\\w+|\"[^\"]*\"))(,(?= \\w+ = ))?", "--$1=$2$3");
    }
}
