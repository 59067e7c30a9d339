package org.epigraph.runtime.internal.graph.forms;

import java.util.List;
import java.util.Optional;
import org.epigraph.runtime.Network;
import org.epigraph.runtime.internal.graph.DegreeDistribution;
import org.epigraph.runtime.internal.graph.io.formats.FileFormat;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.internal.support.Numbers;

/** The ways to name a network, with their arguments. */
public record Form(String name, String meaning, List<Option> options) {
    public static final String FILE = "file";
    public static final String MIXING = "mixing";
    public static final String COMMUTING = "commuting";

    /** The argument that names a table of nodes; of a graph that is drawn, it may give their number instead. */
    public static final String NODES = "nodes";

    /** The arguments that can name a file. */
    public static final List<String> PATHS = List.of("path", NODES);

    public static final String DEGREES = "degrees";
    public static final String LAYERS = "layers";

    private static final double TOP = DegreeDistribution.MAX_DEGREE;
    private static final Option MEAN = Option.number("mean", 0, 1e6, "the mean degree");
    private static final Option PATH = Option.other("path", Option.Type.TEXT, "relative to the file that names it");
    private static final Option SOURCE = optional("source", Option.Type.COLUMN, "the column of the infecting end");
    private static final Option TARGET = optional("target", Option.Type.COLUMN, "the column of the other end");
    private static final Option WEIGHT =
            optional("weight", Option.Type.COLUMN, "the column or attribute of the weights, or none");
    private static final Option HEADER =
            optional("header", Option.Type.FLAG, "whether the first row names the columns");
    private static final Option SHEET = optional("sheet", Option.Type.COLUMN, "the sheet of a workbook");
    private static final Option DELIMITER = optional(
            "delimiter", Option.Type.TEXT, "overrides the detected mark between cells", ",", ";", "|", "tab", "space");
    private static final Option DATES = optional(
            "dates",
            Option.Type.TEXT,
            "how to read a time such as 01/02/2024 or 45292",
            "dayFirst",
            "monthFirst",
            "yearFirst",
            "days",
            "months",
            "serial",
            "unix",
            "none");
    private static final Option WEEKS =
            optional("weeks", Option.Type.TEXT, "whether weeks begin on Mondays or on Sundays", "iso", "mmwr");
    private static final Option WHERE = optional("where", Option.Type.CONDITION, "the rows to keep");
    private static final Option DECIMAL =
            optional("decimal", Option.Type.TEXT, "the mark before the decimals", ".", ",");

    /** What a series and the data of a fit have in common. */
    private static final List<Option> TIMED = List.of(
            optional("time", Option.Type.COLUMN, "the column of the times"),
            optional("year", Option.Type.COLUMN, "the column of the years, for a date in parts"),
            optional("month", Option.Type.COLUMN, "the column of the months"),
            optional("day", Option.Type.COLUMN, "the column of the days of the month"),
            optional("week", Option.Type.COLUMN, "the column of the weeks of the year"),
            WEEKS,
            WHERE,
            optional("repeats", Option.Type.TEXT, "what rows that share a time become", "sum", "mean"),
            Option.flag("cumulative", "whether the values are running totals"),
            Option.number("every", 1e-9, 1e9, "the time that each row covers").optional(),
            optional("gaps", Option.Type.TEXT, "says that what an empty row lacks is in the next one", "carried"),
            Option.flag("count", "whether each row is one case, to be counted"),
            optional("missing", Option.Type.TEXT, "the words that stand for no value, with commas between them"),
            DECIMAL,
            DATES,
            HEADER,
            SHEET,
            DELIMITER);

    /** The options of {@code series(...)}, which is no network but names a file in the same way. */
    public static final Form SERIES = new Form(
            "series",
            "a table's value at this time",
            Lists.join(
                    List.of(
                            PATH,
                            optional("column", Option.Type.COLUMN, "the column of the values"),
                            Option.flag("linear", "whether to interpolate between rows, rather than hold each value"),
                            optional("from", Option.Type.TEXT, "the date of time 0 for this series alone")),
                    TIMED));

    /** The data of a {@code fit}, where its path alone is not enough. */
    public static final Form CASES = new Form("table", "a table of data", Lists.join(List.of(PATH), TIMED));

    public static final Option TABLE =
            optional(NODES, Option.Type.TEXT, "a table with a row of attributes for each node");

    public static final List<Form> ALL = List.of(
            form(
                    FILE,
                    "a graph from a file",
                    PATH,
                    optional("directed", Option.Type.FLAG, "whether `a,b` means only that a can infect b"),
                    SOURCE,
                    TARGET,
                    WEIGHT,
                    optional("layer", Option.Type.COLUMN, "the column that names a link's layer"),
                    optional("only", Option.Type.TEXT, "the one layer to keep"),
                    optional(
                            "repeats",
                            Option.Type.TEXT,
                            "what a pair listed twice becomes",
                            "once",
                            "sum",
                            "max",
                            "count"),
                    optional("selfLoops", Option.Type.FLAG, "whether to keep links from a node to itself"),
                    HEADER,
                    SHEET,
                    DELIMITER,
                    optional(
                            "missing",
                            Option.Type.TEXT,
                            "the words that stand for nobody, as an empty cell then does too"),
                    WHERE,
                    DECIMAL,
                    optional("format", Option.Type.TEXT, "overrides the detected format", FileFormat.names()),
                    TABLE,
                    optional("time", Option.Type.COLUMN, "the column of a contact log's times"),
                    new Option(
                            "duration",
                            Option.Type.AMOUNT,
                            false,
                            1e-12,
                            1e15,
                            List.of(),
                            "how long each contact of a log lasts, in the file's unit"),
                    optional("end", Option.Type.COLUMN, "the column of the times at which a log's contacts end"),
                    Option.number("unit", 1e-12, 1e15, "the file's time that makes one unit of the model's")
                            .optional(),
                    Option.number("period", 1e-12, 1e15, "the file's time after which a log repeats")
                            .optional(),
                    DATES),
            form(
                    MIXING,
                    "groups with sizes; row i, column j is the contacts that one member of i has with members of j",
                    PATH,
                    Option.other(NODES, Option.Type.TEXT, "a table with a row for each group"),
                    Option.other("size", Option.Type.COLUMN, "that table's column of the groups' sizes"),
                    optional(
                            "directed",
                            Option.Type.FLAG,
                            "whether the file is a list of rows i,j,c rather than a matrix"),
                    SOURCE,
                    TARGET,
                    WEIGHT,
                    WHERE,
                    DECIMAL,
                    HEADER,
                    SHEET,
                    DELIMITER),
            form(
                    COMMUTING,
                    "towns whose residents spend time elsewhere; a row a,b,w says that w of the trips from a go to b",
                    PATH,
                    Option.other(NODES, Option.Type.TEXT, "a table with a row for each town"),
                    Option.other("size", Option.Type.COLUMN, "that table's column of the towns' residents"),
                    Option.number("mobility", 0, 1, "the part of their time that residents spend on trips"),
                    Option.number(
                                    "contacts",
                                    0,
                                    1e15,
                                    "how many people one meets in a town; all who are there if left out")
                            .optional(),
                    optional("source", Option.Type.COLUMN, "the column of the towns where people live"),
                    optional("target", Option.Type.COLUMN, "the column of the towns where they go"),
                    WEIGHT,
                    WHERE,
                    DECIMAL,
                    HEADER,
                    SHEET,
                    DELIMITER),
            form(
                    "population",
                    "one group of people, each of whom makes one contact",
                    Option.whole("size", 1, Limits.PEOPLE, "the number of people")),
            form("karateClub", "Zachary's karate club: 34 members and 78 ties", TABLE),
            form("complete", "every pair of nodes is linked", nodes(1)),
            form("star", "node \"0\" is linked to all others", nodes(1)),
            form("ring", "each node is linked to the next", nodes(3)),
            form(
                    "grid",
                    "a square lattice with open edges, numbered row by row",
                    Option.whole("rows", 1, Limits.NODES, "the number of rows"),
                    Option.whole("columns", 1, Limits.NODES, "the number of columns"),
                    TABLE),
            form("erdosRenyi", "each pair is linked with the same chance", nodes(1), MEAN, Option.SEED),
            form(
                    "barabasiAlbert",
                    "growth by preferential attachment",
                    nodes(2),
                    Option.whole("links", 1, TOP, "the links that each new node brings"),
                    Option.SEED),
            form(
                    "wattsStrogatz",
                    "a ring lattice with some links rewired",
                    nodes(3),
                    Option.whole("degree", 2, TOP, "the even number of neighbours on the ring"),
                    Option.number("rewiring", 0, 1, "the chance that a link is rewired"),
                    Option.SEED),
            form(DEGREES, "the count or share of each degree, as in degrees(2: 850, 3: 100)"),
            form("regular", "every node has the same degree", Option.whole("degree", 0, TOP, "that degree")),
            form("poisson", "Poisson degrees", MEAN),
            form(
                    "negativeBinomial",
                    "degrees with variance mean + mean^2 / dispersion",
                    MEAN,
                    Option.number("dispersion", 1e-6, 1e12, "the smaller, the more uneven the degrees")),
            form(
                    "powerLaw",
                    "degree k has a share in proportion to k^-exponent",
                    Option.number("exponent", -100, 100, "how fast the tail falls"),
                    Option.whole("min", 1, TOP, "the least degree"),
                    Option.whole("max", 1, TOP, "the greatest degree")),
            form(
                    "configuration",
                    "a random simple graph with degrees drawn from a distribution",
                    Option.other(DEGREES, Option.Type.NETWORK, "the distribution"),
                    nodes(1),
                    Option.SEED),
            form(LAYERS, "several kinds of contact, as in layers(casual: ..., close: ...)", TABLE));

    private static Form form(String name, String meaning, Option... options) {
        return new Form(name, meaning, List.of(options));
    }

    private static Option nodes(int least) {
        return new Option(
                NODES,
                Option.Type.COUNT,
                true,
                least,
                Limits.NODES,
                List.of(),
                "the number of nodes, or a table with a row for each");
    }

    private static Option optional(String name, Option.Type type, String meaning, String... choices) {
        return Option.other(name, type, meaning, choices).optional();
    }

    public static Optional<Form> named(String name) {
        return ALL.stream().filter(form -> form.name.equals(name)).findFirst();
    }

    /** Whether the arguments are labelled by the user, as degrees and layers are. */
    public boolean labelled() {
        return name.equals(DEGREES) || name.equals(LAYERS);
    }

    /** The checker reports the same faults with their places; this guards networks made in Java. */
    void require(Network network) {
        for (Option option : options) {
            Object value = network.arguments().get(option.name());
            if ((value == null || (labelled() && value instanceof Network))
                    ? option.required()
                    : option.expectation(value).isPresent()) {
                throw Faults.model(
                        "`" + option.name() + "` of " + name + " must be " + option.expected()
                                + (value instanceof Double number ? ", but it is " + Numbers.text(number) : ""),
                        "it is " + option.meaning());
            }
        }
        List<String> names = options.stream().map(Option::name).toList();
        for (String given : network.arguments().keySet()) {
            if (!labelled() && !names.contains(given)) {
                throw Faults.model(name + " has no argument `" + given + "`", "its arguments are " + names);
            }
        }
    }
}
