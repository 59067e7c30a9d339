package org.epigraph.cli;

import static org.epigraph.cli.Epigraph.assertMentions;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.Model;
import org.epigraph.runtime.Network;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Attributes, {@code group by} and groups with sizes, against identities and closed forms. */
class PeopleTest extends WithEpigraph {
    private static final String WARD = "file(\"ward.csv\", directed = true, nodes = \"people.csv\")";
    private static final String AGES = "mixing(\"matrix.csv\", nodes = \"ages.csv\", size = \"n\")";

    /** The vaccinated end among the recovered, so the final shares do not show who was infected. */
    private static final String JABS = """
        scheme Jabs(beta, gamma, nu) { compartments S, I, R infected I S -> I at beta by I I -> R at gamma S -> R at nu }
        scheme Apart(beta, gamma, nu) { compartments S, I, R, V infected I S -> I at beta by I I -> R at gamma S -> V at nu }
        """;

    @BeforeEach
    void writeFiles() {
        epigraph.write("ward.csv", "source,target,weight\na,b,1\nb,a,0.5\nb,c,0.8\nc,d,1\nd,a,0.6\na,c,0.3\n");
        epigraph.write(
                "people.csv",
                "id,age,role,one,age group\na,10,pupil,1,y\nb,40,teacher,1,o\nc,12,pupil,1,y\nd,60,teacher,1,o\ne,9,pupil,1,y\n");
        epigraph.write("matrix.csv", ",young,old\nyoung,0.9,0.6\nold,0.4,0.3\n");
        epigraph.write("ages.csv", "group,n,risk\nyoung,2,1\nold,3,0.5\n");
    }

    private void assertAlike(Epigraph.Results results, String analysis, double tolerance, String... fields) {
        for (String field : fields) {
            if (results.get("A", analysis, field).isJsonArray()) {
                assertArrayEquals(
                        results.numbers("A", analysis, field), results.numbers("B", analysis, field), tolerance, field);
            } else {
                assertEquals(
                        results.number("A", analysis, field), results.number("B", analysis, field), tolerance, field);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "closure individual threshold b bifurcation b",
                "time discrete closure mmca threshold b",
                "closure exact",
                "closure stochastic(runs = 1)"
            })
    void attributesThatAreAllEqualGiveThePlainModel(String closure) {
        String rest = " on " + WARD + " { " + closure + " simulate until 5 every 1 equilibrium initial I = ";
        Epigraph.Results results =
                epigraph.run(("parameter b = 0.8 model A = SIS(beta = b, gamma = 0.2)" + rest + "0.2 }"
                                + " model B = SIS(beta = b * node.one * source.one * max(node.one, source.one), gamma = 0.2 * node.one)"
                                + rest + "0.2 * node.one }")
                        .replace("runs = 1", "runs = 400"));
        double tolerance = closure.contains("stochastic") ? 5 * Math.sqrt(2) * 0.5 / 20 : SHARE;
        assertAlike(results, "simulate", tolerance, "fractions.I");
        assertAlike(results, "equilibrium", tolerance, "fractions.I");
        if (closure.contains("threshold")) {
            assertAlike(results, "threshold", THRESHOLD, "critical", "R0", "growthRate");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "time discrete", "time discrete with reinfection"})
    void samplesFollowTheMasterEquation(String time) {
        String model = "Rivals on " + WARD + " { " + time
                + " initial I = node.age / 100 initial J = nodes(\"c\") group by node.\"age group\" simulate until 4 every 1 closure ";
        Epigraph.Results results =
                epigraph.run("""
            scheme Rivals { compartments S, I, J infected I, J
                S -> I at node.age / 60 * (source.age > 11) by I   S -> J at 0.9 * exp(-abs(node.age - source.age) / 40) by J
                I -> S at if(node.role == "pupil", 0.6, 0)   I -> J at 3 / node.age   J -> S at 0.3 }
            """ + "model A = " + model + "exact } model B = " + model + "stochastic(runs = 40000) }");
        assertAlike(
                results,
                "simulate",
                5 * 0.5 / 200,
                "fractions.I",
                "fractions.J",
                "groups.y.fractions.I",
                "groups.o.fractions.J",
                "incidence.I -> J");
    }

    /** Five people with a_ij = c_ij / N_j. In a step a group counts as one neighbour, so there each is one person. */
    @ParameterizedTest
    @ValueSource(strings = {"", "time discrete with reinfection"})
    void countsMoveAsTheirPeopleWould(String time) {
        int[] sizes = time.isEmpty() ? new int[] {2, 3} : new int[] {1, 1};
        double[][] contacts = {{0.9, 0.6}, {0.4, 0.3}};
        IntUnaryOperator group = person -> person < sizes[0] ? 0 : 1;
        int all = sizes[0] + sizes[1];
        epigraph.write("ages.csv", "group,n,risk\nyoung," + sizes[0] + ",1\nold," + sizes[1] + ",0.5\n");
        epigraph.write(
                "each.csv",
                IntStream.range(0, all)
                        .mapToObj(i -> i + "," + (1 - 0.5 * group.applyAsInt(i)) + "\n")
                        .collect(Collectors.joining("", "id,risk\n", "")));
        epigraph.write(
                "pairs.csv",
                IntStream.range(0, all * all)
                        .mapToObj(e -> e % all + "," + e / all + ","
                                + contacts[group.applyAsInt(e / all)][group.applyAsInt(e % all)]
                                        / sizes[group.applyAsInt(e % all)]
                                + "\n")
                        .collect(Collectors.joining("", "source,target,weight\n", "")));
        String head = " = SIRS(beta = node.risk, gamma = 0.5 * node.risk, omega = 0.3) on ";
        String rest = " " + time + " initial I = node.risk == 1 group by node.risk simulate until 4 every 1 }";
        Epigraph.Results results = epigraph.run("model A" + head
                + "file(\"pairs.csv\", directed = true, selfLoops = true, nodes = \"each.csv\") { closure exact" + rest
                + " model B" + head + AGES + " { closure stochastic(runs = 40000)" + rest);
        assertAlike(results, "simulate", 5 * 0.5 / 200, "fractions.I", "groups.1.fractions.R", "incidence.S -> I by I");
    }

    @Test
    void largeGroupsFollowTheirEquationsInLittleMemory() {
        epigraph.write("ages.csv", "group,n,risk\nyoung,800000000,1\nold,1200000000,0.5\n");
        String model = "SIR(beta = node.risk, gamma = 0.2) on " + AGES
                + " { time discrete initial I = 0.01 group by node.name simulate until 30 every 5 finalSize closure ";
        Epigraph.Results results =
                epigraph.run("model A = " + model + "mmca } model B = " + model + "stochastic(runs = 3) }");
        assertAlike(results, "simulate", 2e-4, "fractions.I", "groups.old.fractions.S", "incidence.S -> I by I");
        assertAlike(results, "finalSize", 2e-4, "size", "groups.old.size");
    }

    @ParameterizedTest
    @CsvSource({"closure individual", "time discrete closure mmca", "closure exact", "closure stochastic(runs = 20000)"
    })
    void aGroupsFinalSizeLeavesOutTheVaccinated(String closure) {
        String rest = "(beta = node.age / 70, gamma = 0.3, nu = 2 / node.age) on " + WARD + " { " + closure
                + " initial I = nodes(\"a\") at 1 set gamma = 0.2 group by node.role finalSize }";
        Epigraph.Results results = epigraph.run(JABS + "model A = Jabs" + rest + " model B = Apart" + rest);
        for (String role : List.of("pupil", "teacher")) {
            assertEquals(
                    results.number("B", "finalSize", "groups." + role + ".fractions.R"),
                    results.number("A", "finalSize", "groups." + role + ".size"),
                    closure.contains("runs") ? 0.02 : SHARE);
        }
    }

    /** The next generation is [[1.8, 1.2], [0.4, 0.3]]. */
    @Test
    void aContactMatrixIsReadByRows() throws IOException {
        epigraph.write("list.csv", "from,to,c\nyoung,young,0.9\nyoung,old,0.6\nold,young,0.4\nold,old,0.3\n");
        double radius = 1.05 + Math.sqrt(0.75 * 0.75 + 0.48);
        for (String network :
                List.of(AGES, AGES.replace("\"matrix.csv\"", "\"list.csv\", directed = true, weight = \"c\""))) {
            String model = "parameter b = 2 model M = SIS(beta = b * node.risk, gamma = 1) on " + network
                    + " { closure individual threshold b }";
            assertEquals(
                    radius,
                    epigraph.run(model, "--out", epigraph.folder().toString()).number("M", "threshold", "R0"),
                    THRESHOLD);
            String[] old = Files.readAllLines(epigraph.folder().resolve("M-threshold-nodes.csv"))
                    .get(2)
                    .split(",", -1);
            assertEquals((radius - 1.8) / 1.2, Double.parseDouble(old[1]), SHARE);
            assertEquals(
                    (radius - 1.8) / 0.4 * 2 / 3,
                    Double.parseDouble(old[2]),
                    SHARE,
                    "one infection among 3 people against one among 2");
        }
    }

    @Test
    void aTransposedMatrixIsPointedOut() {
        String model = "network n = " + AGES;
        assertEquals("", epigraph.command("check", model).err());
        epigraph.write("matrix.csv", ",young,old\nyoung,0.9,0.4\nold,0.6,0.3\n");
        assertMentions(epigraph.command("check", model).err(), "not reciprocal", "The transpose would agree");
    }

    @Test
    void aRateMayDivideByTheDegreeOfANodeWithoutLinks() {
        String model =
                "parameter b = 2 model M = SIS(beta = b / node.degree, gamma = 1) on file(\"ward.csv\", weight = none, nodes = \"people.csv\") { closure individual initial I = 0.1 threshold b equilibrium }";
        Epigraph.Results results = epigraph.run(model);
        assertEquals(2, results.number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(0.5 * 4 / 5, results.number("M", "equilibrium", "fractions.I"), SHARE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "degreeBased",
                "compactPairwise",
                "heterogeneousPairwise",
                "percolation",
                "wellMixed",
                "individual"
            })
    void theDegreeInAShareIsThatOfDegrees(String closure) {
        String model = " = SIR(beta = 0.2, gamma = 1) on karateClub() { closure " + closure + " finalSize initial I = ";
        assertAlike(
                epigraph.run("model A" + model + "degrees(16: 0.5, 17: 0.5) } model B" + model
                        + "if(node.degree > 15, 0.5, 0) }"),
                "finalSize",
                SHARE,
                "size");
    }

    @Test
    void groupsAreInTheSummaryTheTablesTheFiguresAndJava() throws IOException {
        String model = "parameter b = 1 model M = SIR(beta = b, gamma = 1) on " + WARD
                + " { closure individual initial I = node.role == \"teacher\" group by if(node.age < 20, \"young\", node.role) simulate until 1 every 1 finalSize sweep b from 0 to 1 step 1 }";
        Path out = epigraph.folder().resolve("out");
        Epigraph.Output output = epigraph.command("run", model, "--out", out.toString());
        assertEquals("", output.err().replaceAll(".* note .*\\R", ""));
        assertMentions(output.out(), "teacher (2)  1.000000 ever infected");
        assertMentions(
                Files.readString(out.resolve("M-simulate-groups.csv")),
                "\"time\",\"group\",\"compartment\",\"fraction\"",
                "0,\"teacher\",\"I\",1");
        assertMentions(Files.readString(out.resolve("M-sweep-groupSize.csv")), "0,\"young\",0");
        for (String analysis : List.of("simulate", "finalSize", "sweep")) {
            assertMentions(Files.readString(out.resolve("M-" + analysis + "-groups.svg")), "teacher");
        }
        Model<?> java = epigraph.instance(model).withDirectory(epigraph.folder());
        assertEquals(List.of("young", "teacher"), java.equilibrium().groups());
        assertEquals(Math.exp(-1), java.simulate(1, 1).fractions("I", "teacher")[1], SHARE);
        assertEquals(0, java.with("b", 0).finalSize().size("young"), SHARE);
        assertEquals(0.25, java.withInitial("I", 0.25).sweep("b", 0, 1, 1).fractions("R", "young")[0], SHARE);
        assertMentions(
                assertThrows(EpigraphException.class, () -> java.finalSize().size("old"))
                        .hint(),
                "young");
        epigraph.write("other.csv", "id,height\na,1\nb,1\nc,1\nd,1\n");
        assertMentions(
                assertThrows(
                                EpigraphException.class,
                                java.withNetwork(Network.file("ward.csv")
                                        .with("weight", false)
                                        .with("nodes", "other.csv"))::finalSize)
                        .getMessage(),
                "no attribute `role`");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "node.agee | 1 | closure individual | did you mean `age`",
                "node.role | 1 | closure individual | `role` is text, where a number is needed",
                "(node.age == \"10\") | 1 | closure individual | is compared with text",
                "(node.role == source.age) | 1 | closure individual | can never be equal",
                "(node.role == \"techer\") | 1 | closure individual | did you mean \"teacher\"",
                "nod.age | 1 | closure individual | `nod` has no attributes",
                "(node.role = \"pupil\") | 1 | closure individual | compare with ==",
                "(1 < node.age < 3) | 1 | closure individual | two values at a time",
                "1 | source.age | closure individual | a spontaneous transition has no `source`",
                "1 | 50 - node.age | closure exact | for the node \"d\", the rate of `I -> S` is -10",
                "11 - source.age | 1 | closure stochastic | with the source \"b\"",
                "0.1 | node.age / 50 | closure mmca time discrete | for the node \"d\", the probabilities of leaving I sum to 1.2",
                "node.age / 30 | 1 | closure mmca time discrete | for the node \"b\" with the source \"a\"",
                "node.age | 1 | closure wellMixed | fits: individual, pairBased, exact, stochastic",
                "1 | 1 | closure wellMixed initial I = node.one | cannot see single nodes",
                "1 | 1 | closure wellMixed group by node.role | cannot see single nodes",
                "1 | 1 | closure individual group by 1 | the same for every node",
                "1 | 1 | closure individual initial I = node.age / 50 | for the node \"d\", the share is 1.2",
                "1 | 1 | closure individual initial I = node.age / 60 initial S = 0.5 | for the node \"a\"",
                "b * node.age | 1 | closure individual threshold beta | name a plain parameter inside it: b",
                "b * node.age | 1 | closure individual at 1 set b = node.age | depends on `node.age`",
                "1 | 1 | closure individual simulate until node.age every 1 | a plain number is needed",
                "b - node.age / 100 | 1 | closure individual sweep b from 0.1 to 1 step 0.1 | in the sweep, for the node"
            })
    void aMistakeIsToldAtItsLine(String beta, String gamma, String statements, String message) {
        String errors = epigraph.command(
                        "check",
                        "parameter b = 1 network n = " + WARD + "\nmodel M = SIS(beta = " + beta + ", gamma = " + gamma
                                + ") on n { " + statements + " }")
                .err();
        assertTrue(errors.lines().anyMatch(line -> line.matches(".*m.epi:2:\\d+: (error|warning) (?!W002).*")), errors);
        assertMentions(errors, message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "id,x;a,1;b,1;c,1;d,1;a,2 | people.csv:6: the node \"a\" is listed twice, first on line 2",
                "id,x;a,1;b,NA;c,1;d,1 | the node \"b\" has no `x` in people.csv",
                "id,x;a,1;b,1;c,1 | the node \"d\" has no `x` in people.csv",
                "id,x;a,1;b,1;c,1O;d,1 | the node \"c\" has \"1O\"",
                "id,x,x;a,1,2;b,1,2;c,1,2;d,1,2 | two columns have that name",
                "id,x;p,1;q,1 | no row names a node of the graph"
            })
    void aFaultInTheTableNamesItsNode(String table, String message) {
        epigraph.write("people.csv", table.replace(';', '\n'));
        Epigraph.Output output = epigraph.command(
                "check", "model M = SIS(beta = node.x, gamma = 1) on " + WARD + " { closure individual }");
        assertEquals(1, output.status());
        assertMentions(output.err(), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "g.gml | graph [ node [ id 0 x 2 ] node [ id 1 x 8 ] edge [ source 0 target 1 ] ]",
                "g.json | {\"nodes\": [{\"id\": 0, \"x\": 2}, {\"id\": 1, \"x\": 8}], \"links\": [{\"source\": 0, \"target\": 1}]}",
                "g.graphml | <graphml><key id=\"d\" for=\"node\" attr.name=\"x\"><default>8</default></key><graph edgedefault=\"undirected\"><node id=\"0\"><data key=\"d\">2</data></node><node id=\"1\"/><edge source=\"0\" target=\"1\"/></graph></graphml>",
                "g.gexf | <gexf><graph><attributes class=\"node\"><attribute id=\"0\" title=\"x\"><default>8</default></attribute></attributes><nodes><node id=\"0\"><attvalues><attvalue for=\"0\" value=\"2\"/></attvalues></node><node id=\"1\"/></nodes><edges><edge source=\"0\" target=\"1\"/></edges></graph></gexf>"
            })
    void aGraphsOwnAttributesNeedNoTable(String name, String text) {
        epigraph.write(name, text);
        assertEquals(
                4,
                epigraph.run("model M = SIS(beta = node.x, gamma = 1) on file(\"" + name
                                + "\") { closure individual threshold gamma }")
                        .number("M", "threshold", "R0"),
                THRESHOLD);
    }

    @Test
    void expressionsMeanWhatTheManualSaysAndOldNamesKeepTheirs() {
        String model = """
            parameter node = 2 parameter group = 1 parameter stages = 3 parameter if = 1
            parameter x = mod(-1, stages) * floor(2.5) + (1 < 2 && 2 <= 2) + (1 > 2 || !0) + ("a" != "b") + (1 >= 2) + cos(pi) + sin(0)
            model M = SIS(beta = if(if, x, 0) * node * group, gamma = 1) { closure wellMixed threshold beta }
            scheme Own(pi) { compartments S, I infected I S -> I at pi by I I -> S at 1 }
            model N = Own(pi = 3) { closure wellMixed threshold pi }
            """;
        assertEquals(12, epigraph.run(model).number("M", "threshold", "R0"), THRESHOLD);
        assertEquals(3, epigraph.run(model).number("N", "threshold", "R0"), THRESHOLD);
    }
}
