package org.epigraph.language.ide;

import java.io.File;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.InfectedList;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.ide.Structure.Style;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.StatementForm;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.validation.Program;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.analysis.fit.Distribution;
import org.epigraph.runtime.internal.declaration.Prior;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;

/** The names that exist at a cursor, by kind. */
final class Vocabulary {
    static final int MAX_LISTED = 500;

    final NetworkWords network;

    private final Program program;
    private final Cursor cursor;
    private final Token keyword;

    Vocabulary(Editing editing, Program program, Cursor cursor) {
        this.network = new NetworkWords(editing, program, cursor);
        this.program = program;
        this.cursor = cursor;
        this.keyword = cursor.outline.at(cursor.declaration());
    }

    private Map<String, Named> declared(Class<? extends Named> kind) {
        return program.workspace()
                .scopes()
                .declared(program.file().tree(), kind)
                .visible();
    }

    private Map<String, Named> visibleSchemes() {
        return program.workspace()
                .scopes()
                .getScope(program.file().tree(), AstPackage.Literals.SCHEME_CALL__TARGET)
                .visible();
    }

    static List<Proposal> words(Collection<String> words, String detail, Style style) {
        return words.stream().map(word -> Proposal.word(word, detail, style)).toList();
    }

    /** The scheme of the model around the cursor. */
    private Optional<SchemeDecl> scheme() {
        if (!keyword.is("model")) {
            return Optional.empty();
        }
        return Optional.ofNullable((SchemeDecl)
                visibleSchemes().get(cursor.outline.at(cursor.declaration() + 3).text()));
    }

    private static List<String> names(List<Formal> formals, boolean onlyRequired) {
        return formals.stream()
                .filter(formal -> !onlyRequired || formal.getValue() == null)
                .map(Formal::getName)
                .toList();
    }

    private static List<String> required(List<Option> options) {
        return options.stream().filter(Option::required).map(Option::name).toList();
    }

    List<Proposal> compartments() {
        List<String> names = scheme().map(scheme -> Trees.names(Trees.compartments(scheme)))
                .orElseGet(() -> cursor.listedAfter("compartments"));
        return words(names, "compartment", Style.COMPARTMENT);
    }

    List<Proposal> parameters() {
        Set<String> names = new LinkedHashSet<>();
        if (keyword.is("scheme", "closure")
                && cursor.outline.at(cursor.declaration() + 2).is("(")) {
            names.addAll(cursor.argumentNames(cursor.declaration() + 2));
        }
        names.addAll(keyword.is("closure") ? List.of("n", "N") : List.of());
        if (cursor.inBlock()) {
            scheme().ifPresent(scheme -> names.addAll(names(scheme.getFormals(), false)));
        }
        names.addAll(declared(ParameterDecl.class).keySet());
        return words(names, "parameter", Style.PARAMETER);
    }

    FormulaWords formula() {
        return new FormulaWords(cursor, this);
    }

    TableWords table() {
        return new TableWords(cursor, program.file().source().folder());
    }

    /** The columns of the table at the cursor, each written as {@code spelling} has it. */
    List<Proposal> columns(UnaryOperator<String> spelling) {
        return table().columns().entrySet().stream()
                .limit(MAX_LISTED)
                .map(column -> new Proposal(
                        column.getKey(),
                        column.getValue(),
                        Style.OPTION,
                        spelling.apply(column.getKey()).replaceAll("[$\\\\]", "\\\\$0")))
                .toList();
    }

    List<Proposal> distributions() {
        if (cursor.lead().is("prior")) {
            return Stream.of(Prior.Family.values())
                    .map(kind -> called(kind.word(), kind.arguments(), kind.meaning(), Style.FUNCTION))
                    .toList();
        }
        return Stream.of(Distribution.values())
                .map(kind -> called(kind.word(), kind.arguments(), kind.meaning(), Style.FUNCTION))
                .toList();
    }

    List<Proposal> schemes() {
        return visibleSchemes().entrySet().stream()
                .map(scheme -> called(
                        scheme.getKey(),
                        names(((SchemeDecl) scheme.getValue()).getFormals(), true),
                        "scheme",
                        Style.SCHEME))
                .toList();
    }

    List<Proposal> closures() {
        return Lists.join(
                Closures.ALL.stream()
                        .map(kind -> Proposal.word(kind.name(), kind.assumption(), Style.FUNCTION))
                        .toList(),
                declared(ClosureDecl.class).entrySet().stream()
                        .map(own -> called(
                                own.getKey(),
                                names(((ClosureDecl) own.getValue()).getFormals(), true),
                                "closure",
                                Style.FUNCTION))
                        .toList());
    }

    /** Proposes a call. If the text already has the brackets, only the name is replaced. */
    private Proposal called(String name, List<String> arguments, String detail, Style style) {
        return arguments.isEmpty() || hasBrackets()
                ? Proposal.word(name, detail, style)
                : Proposal.call(name, arguments, argument -> argument.equals("min") ? "0" : "1", detail, style);
    }

    private boolean hasBrackets() {
        return cursor.outline.at(cursor.index).start() == cursor.start
                && cursor.outline.at(cursor.index + 1).is("(");
    }

    List<Proposal> networks() {
        return Lists.join(
                words(declared(NetworkDecl.class).keySet(), "network", Style.NETWORK),
                Form.ALL.stream().map(this::form).toList());
    }

    private Proposal form(Form form) {
        String snippet =
                switch (form.name()) {
                    case Form.FILE -> "file(\"${1:contacts.csv}\")";
                    case Form.MIXING ->
                        "mixing(\"${1:contacts.csv}\", nodes = \"${2:ages.csv}\", size = \"${3:population}\")";
                    case Form.COMMUTING ->
                        "commuting(\"${1:trips.csv}\", nodes = \"${2:towns.csv}\", size = \"${3:residents}\", mobility = ${4:0.3})";
                    case Form.DEGREES -> "degrees(${1:2: 850, 3: 100})";
                    case Form.LAYERS ->
                        "layers(${1:casual}: ${2:poisson(mean = 5)}, ${3:close}: ${4:regular(degree = 2)})";
                    default ->
                        Proposal.call(form.name(), required(form.options()), Snippets.EXAMPLES::get, "", Style.FUNCTION)
                                .snippet();
                };
        return new Proposal(form.name(), form.meaning(), Style.FUNCTION, hasBrackets() ? form.name() : snippet);
    }

    /** The options of a built-in form or closure. */
    List<Option> options(String callee) {
        Stream<Form> distributions = cursor.lead().is("fit")
                ? Stream.of(Distribution.values()).map(BuiltIns::form)
                : cursor.lead().is("prior") ? Stream.of(Prior.Family.values()).map(BuiltIns::form) : Stream.empty();
        return Stream.concat(distributions, Stream.of(Form.SERIES, Form.CASES))
                .filter(form -> form.name().equals(callee))
                .findFirst()
                .or(() -> Form.named(callee))
                .map(Form::options)
                .or(() -> Closures.ALL.stream()
                        .filter(kind -> kind.name().equals(callee))
                        .findFirst()
                        .map(ClosureKind::options))
                .or(() -> Analyses.named(callee).map(BuiltIns::options))
                .orElse(List.of());
    }

    /** The arguments of the call at this bracket that are not given yet. */
    List<Proposal> arguments(int bracket) {
        String callee = cursor.outline.at(bracket - 1).text();
        Map<String, String> meanings = new LinkedHashMap<>();
        Named declared = (cursor.inBlock() ? declared(ClosureDecl.class) : visibleSchemes()).get(callee);
        if (declared == null) {
            options(callee).stream()
                    .filter(option -> !option.name().equals("path"))
                    .forEach(option -> meanings.put(option.name(), option.meaning()));
        } else {
            names(
                            declared instanceof SchemeDecl scheme
                                    ? scheme.getFormals()
                                    : ((ClosureDecl) declared).getFormals(),
                            false)
                    .forEach(name -> meanings.put(name, "parameter of " + callee));
        }
        cursor.argumentNames(bracket).forEach(meanings::remove);
        String suffix = cursor.outline.at(cursor.index + 1).is("=") ? "" : " = ";
        return meanings.entrySet().stream()
                .map(option -> new Proposal(option.getKey(), option.getValue(), Style.OPTION, option.getKey() + suffix))
                .toList();
    }

    /** The statements of a model or its scenario, with names that this one has and a closure that fits it. */
    List<Proposal> statements() {
        String infected = scheme().stream()
                .flatMap(scheme -> ParsedFile.ofKind(scheme.getMembers(), InfectedList.class).stream())
                .flatMap(list -> list.getCompartments().stream())
                .filter(compartment -> !compartment.eIsProxy())
                .map(Named::getName)
                .findFirst()
                .orElse("I");
        String parameter =
                parameters().stream().map(Proposal::label).findFirst().orElse("beta");
        boolean discrete =
                cursor.declarationTokens().anyMatch(i -> cursor.outline.at(i).is("discrete"));
        return Snippets.inModel(
                cursor.outline.inScenario(cursor.index) ? StatementForm.IN_SCENARIO : StatementForm.ALL,
                compartments().stream().map(Proposal::label).findFirst().orElse(StatementForm.FIRST),
                infected,
                parameter,
                discrete ? "mmca" : network.isGraph() ? "individual" : "wellMixed");
    }

    List<Proposal> paths(String prefix, boolean models) {
        String folder = prefix.substring(0, prefix.lastIndexOf('/') + 1);
        File place = new File(folder).isAbsolute()
                ? new File(folder)
                : new File(program.file().source().folder().toAbsolutePath().toFile(), folder);
        return Stream.of(Objects.requireNonNullElse(place.listFiles(), new File[0]))
                .filter(file -> !file.getName().startsWith(".")
                        && (file.isDirectory() || file.getName().endsWith(".epi") == models))
                .filter(file -> !file.toPath().equals(program.file().source().path()))
                .sorted()
                .limit(MAX_LISTED)
                .map(file -> Proposal.word(
                        folder + file.getName() + (file.isDirectory() ? "/" : ""),
                        file.isDirectory() ? "folder" : "file",
                        Style.TEXT))
                .toList();
    }
}
