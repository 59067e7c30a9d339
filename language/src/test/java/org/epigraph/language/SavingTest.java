package org.epigraph.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.serializer.ISerializer;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.ClosureStatement;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.CompartmentList;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Negation;
import org.epigraph.language.ast.NetworkForm;
import org.epigraph.language.ast.Operation;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.Parameter;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.resource.Workspace;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.Token;
import org.epigraph.language.text.SourceText;
import org.junit.jupiter.api.Test;

class SavingTest extends WithEmf {
    private static final String FLU = """
            // The file's own heading.

            // About the scheme.
            scheme Flu(b, g) {  // two rates
                compartments S, I  // who
                infected I

                // Infection.
                S \u2192 I at b by I  // by contact
                /* Recovery. */
                I -> S at g  // per day
                // More to come.
            }

            model M = Flu(b = 1e-1,  // fitted
                g = .5) {
                closure wellMixed
                initial I = 0.01
            }

            // The end.
            """;

    private static Operation operation(Term left, String operator, Term right) {
        Operation operation = AST.createOperation();
        operation.setLeft(left);
        operation.setOperator(operator);
        operation.setRight(right);
        return operation;
    }

    private static Argument argument(Parameter parameter, Term value) {
        Argument argument = AST.createArgument();
        argument.setParameter(parameter);
        argument.setValue(value);
        return argument;
    }

    private static ParameterDecl parameter(String name, Term value) {
        ParameterDecl parameter = AST.createParameterDecl();
        parameter.setName(name);
        parameter.setValue(value);
        return parameter;
    }

    @Test
    void anUnchangedFileStaysAsItIsEvenIfBroken() throws IOException {
        String text = "parameter  a=1 // one\r\nparameter b 2";
        Resource model = load(text);
        assertEquals(text, saved(model));
        named(model, ParameterDecl.class, "a").setName("c");
        assertThrows(IllegalArgumentException.class, () -> model.save(null));
        assertEquals(text, Files.readString(folder.resolve("m.epi")));
    }

    @Test
    void aRenamedCompartmentIsFollowedAndMayBeAKeyword() throws IOException {
        Resource model = load(FLU);
        named(model, Compartment.class, "I").setName("infected");
        assertEquals(FLU.replaceAll("\\bI\\b", "infected"), saved(model));
        assertEquals(List.of(), messages(model));
    }

    @Test
    void aStudyKeepsItsLayoutThroughARename() throws IOException {
        String text = """
                model M = SIR(beta = 1 - node[I], gamma = 1) on population(size = 100) {
                    closure individual
                    initial I = 2 people
                    output ill = people * [I where node.degree > 0]
                    scenario Early {  // at once
                        set gamma = 2
                        // Later.
                        at 3 set gamma = 3
                    }
                    prior gamma ~ gamma(shape = 2, rate = 2)
                    sample 100 seed 3
                    forecast until 9 every 1
                    simulate until 9 every 1
                    maximize peak(ill) over gamma between 1 and 4 where total(ill) < 90
                }
                """;
        Resource model = load(text);
        named(model, OutputStatement.class, "ill").setName("where");
        assertEquals(text.replace("ill", "where"), saved(model));
    }

    @Test
    void commentsStayWithTheirStatementsThroughChanges() throws IOException {
        Resource model = load(FLU);
        Compartment recovered = AST.createCompartment();
        recovered.setName("R");
        all(model, CompartmentList.class).get(0).getCompartments().add(recovered);
        TransitionDecl recovery = all(model, TransitionDecl.class).get(1);
        recovery.setTo(recovered);
        recovery.setRate(operation(number(2), "*", operation(recovery.getRate(), "+", number(0))));
        TransitionDecl waning = AST.createTransitionDecl();
        waning.setFrom(recovered);
        waning.setTo(named(model, Compartment.class, "S"));
        waning.setRate(number(0.01));
        named(model, SchemeDecl.class, "Flu").getMembers().add(waning);
        all(model, Argument.class).get(0).setValue(number(0.3));
        EcoreUtil.remove(all(model, TransitionDecl.class).get(0));
        ((SourceFile) model.getContents().get(0)).getDeclarations().add(0, parameter("p", number(1)));
        assertEquals("""
                // The file's own heading.

                parameter p = 1

                // About the scheme.
                scheme Flu(b, g) {  // two rates
                    compartments S, I, R  // who
                    infected I
                    /* Recovery. */
                    I -> R at 2 * (g + 0)  // per day
                    R -> S at 0.01
                    // More to come.
                }

                model M = Flu(b = 0.3,  // fitted
                    g = .5) {
                    closure wellMixed
                    initial I = 0.01
                }

                // The end.
                """, saved(model));
    }

    @Test
    void commentsAnywhereAreKeptOnceAndInPlace() throws IOException {
        List<Token> tokens = Token.code(
                FLU + "closure c(f) extends pairwise { [A B C] = -(f - 1) * [B B] } network n = karateClub()");
        List<String> gaps = List.of(" ", " ", "\n", "\n\n", " // a\n", " /* b\n */ ", "\n// c\n", "\n/* d */ ");
        Random random = new Random(4);
        for (int round = 0; round < 50; round++) {
            String text = tokens.stream()
                    .map(token -> gaps.get(random.nextInt(gaps.size())) + token.text())
                    .collect(Collectors.joining());
            Resource model = inMemory(round + ".epi", text);
            model.setModified(true);
            assertEquals(
                    Formatter.format(Workspace.parse(new SourceText(folder, text)))
                            .orElseThrow(),
                    saved(model));
        }
    }

    @Test
    void aCommentInAReplacedTermMovesToTheEndOfItsStatement() throws IOException {
        Resource model = load("parameter a = 1 + // why\n 2 parameter b = a");
        named(model, ParameterDecl.class, "a").setValue(number(3));
        assertEquals("parameter a = 3 // why\nparameter b = a\n", saved(model));
    }

    @Test
    void aModelIsBuiltFromNothing() throws IOException {
        Resource library = set.getResource(BuiltIns.LIBRARY, true);
        SchemeDecl sis = named(library, SchemeDecl.class, "SIS");
        ParameterDecl time = parameter("time", operation(number(-2), "^", number(-2)));
        ModelDecl model = AST.createModelDecl();
        model.setName("Built");
        model.setScheme(AST.createSchemeCall());
        model.getScheme().setTarget(sis);
        sis.getFormals().forEach(formal -> model.getScheme().getArguments().add(argument(formal, use(time))));
        model.setNetwork(use(named(library, NetworkForm.class, "karateClub")));
        ClosureStatement closure = AST.createClosureStatement();
        closure.setClosure(AST.createClosureCall());
        closure.getClosure().setTarget(named(library, BuiltInClosure.class, "individual"));
        model.getStatements().addAll(List.of(closure, AST.createEquilibriumStatement()));
        SourceFile file = AST.createSourceFile();
        assertEquals("", INJECTOR.getInstance(ISerializer.class).serialize(file));
        file.getDeclarations().addAll(List.of(time, model));
        String expected = """
                parameter time = (-2) ^ -2

                model Built = SIS(beta = time, gamma = time) on karateClub() {
                    closure individual
                    equilibrium
                }
                """;
        assertEquals(expected, INJECTOR.getInstance(ISerializer.class).serialize(file));
        assertEquals(
                "SIS(beta = time, gamma = time)",
                INJECTOR.getInstance(ISerializer.class).serialize(model.getScheme()));
        Resource resource = set.createResource(write("built.epi", ""));
        resource.getContents().add(file);
        for (Resource each : set.getResources()) {
            each.save(null);
        }
        assertEquals(expected, Files.readString(folder.resolve("built.epi")));
        assertEquals(List.of(), messages(resource));
    }

    @Test
    void anyTextComesBackAsItWas() throws IOException {
        Resource model = load("network n = file(\"a\")");
        String path = "C:\\new \"d\u00e4ta\"\\\\ // \u201Cx\u201D\\";
        all(model, TextLiteral.class).get(0).setValue(path);
        assertEquals(
                path,
                all(inMemory("back.epi", saved(model)), TextLiteral.class)
                        .get(0)
                        .getValue());
    }

    @Test
    void anyNestingComesBackAsItWas() throws IOException {
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            Resource model =
                    inMemory(round + ".epi", "parameter x = ((1 + (2)) * -(3 - 4)) ^ (5 / (6 * 7)) - (8 ^ 9) ^ 1");
            for (int change = 0; change <= round % 4; change++) {
                List<Term> terms = all(model, Term.class);
                Term old = terms.get(random.nextInt(terms.size()));
                Negation negation = AST.createNegation();
                Operation operation = operation(number(0), "" + "+-*/^".charAt(random.nextInt(5)), number(1e-7));
                int kind = random.nextInt(4);
                EcoreUtil.replace(old, kind == 0 ? negation : operation);
                switch (kind) {
                    case 0 -> negation.setOperand(old);
                    case 1 -> operation.setLeft(old);
                    case 2 -> operation.setRight(old);
                    default -> operation.setLeft(EcoreUtil.copy(old));
                }
            }
            String text = saved(model);
            assertTrue(
                    EcoreUtil.equals(
                            model.getContents(), inMemory(round + "b.epi", text).getContents()),
                    text);
            set.getResources().clear();
        }
    }

    @Test
    void theLongestSumIsWritten() throws IOException {
        String sum = "1" + " + 1".repeat(500) + "\n";
        Resource model = load("parameter a = " + sum);
        named(model, ParameterDecl.class, "a").setName("b");
        assertEquals("parameter b = " + sum, saved(model));
    }

    @Test
    void whatWouldReadDifferentlyIsRefused() throws IOException {
        Resource model = load("parameter p = 1 scheme X(b) { compartments S, I infected I S -> I at b * p by I }");
        ParameterDecl p = named(model, ParameterDecl.class, "p");
        for (String name : List.of("b", "model", "two words")) {
            p.setName(name);
            RuntimeException refusal = assertThrows(RuntimeException.class, () -> saved(model));
            assertTrue(refusal.getMessage().contains("`" + name + "`"), refusal::getMessage);
        }
    }
}
