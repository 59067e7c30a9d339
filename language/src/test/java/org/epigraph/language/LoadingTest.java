package org.epigraph.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.validation.Issue;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.InfectedList;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.ThresholdStatement;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.ast.Use;
import org.epigraph.language.closures.ClosureKind;
import org.epigraph.language.closures.registry.Closures;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.language.syntax.Trees;
import org.epigraph.language.text.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadingTest extends WithEmf {
    private static final String MODEL = """
            import "my lib/more.epi"
            model M = X(b = g) on n { closure c(f = 1) initial I = 0.1 threshold b }
            """;
    private static final String MORE = """
            import "../base.epi"
            scheme X(b) { compartments S, I infected I S -> I at b by I I -> S at g }
            closure c(f) extends pairwise { [A B C] = f * [A B] * [B C] / [B] }
            """;
    private static final String BASE = "parameter g = 2 network n = regular(degree = 4)";

    @Test
    void referencesPointAtTheirDeclarationsAcrossImports() throws IOException {
        URI base = write("base.epi", BASE);
        URI more = write("my lib/more.epi", MORE);
        URI model = write("m.epi", MODEL);
        for (ResourceSet any : List.of(set, new XtextResourceSet(), INJECTOR.getInstance(XtextResourceSet.class))) {
            requireLinked(any.getResource(model, true), any.getResource(more, false), any.getResource(base, false));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory:/project/", "platform:/resource/project/", "file:/nowhere/", ""})
    void resourcesInMemoryImportOneAnotherInAnyOrder(String place) throws IOException {
        Resource base = inMemory(place + "base.epi", BASE);
        Resource model = inMemory(place + "m.epi", MODEL);
        requireLinked(model, inMemory(place + "my%20lib/more.epi", MORE), base);
    }

    @Test
    void aMappedUriFindsTheFilesBesideItWhateverTheirNames() throws IOException {
        write("data/n.csv", "source,target\na,b\n");
        write("data/100% #1.txt", "network n = file(\"n.csv\")");
        write("m.epi", "import \"data/100% #1.txt\" network m = n network lost = o");
        set.getURIConverter().getURIMap().put(URI.createURI("project:/"), URI.createFileURI(folder + "/"));
        Resource model = set.getResource(URI.createURI("project:/m.epi"), true);
        assertEquals(
                "n", named(model, NetworkDecl.class, "m").getValue().getTarget().getName());
        assertEquals(List.of("there is no network `o`"), messages(model));
    }

    private static void requireLinked(Resource model, Resource more, Resource base) {
        EcoreUtil.resolveAll(model.getResourceSet());
        assertEquals(Map.of(), EcoreUtil.UnresolvedProxyCrossReferencer.find(model.getResourceSet()));
        assertEquals(4, model.getResourceSet().getResources().size());
        assertEquals(List.of(), model.getErrors());
        ModelDecl m = named(model, ModelDecl.class, "M");
        Argument b = m.getScheme().getArguments().get(0);
        assertSame(named(more, SchemeDecl.class, "X"), m.getScheme().getTarget());
        assertSame(named(more, Formal.class, "b"), b.getParameter());
        assertSame(named(base, ParameterDecl.class, "g"), ((Use) b.getValue()).getTarget());
        assertSame(named(base, NetworkDecl.class, "n"), m.getNetwork().getTarget());
        assertSame(
                named(more, ClosureDecl.class, "c"),
                all(model, ClosureCall.class).get(0).getTarget());
        assertSame(
                named(more, Compartment.class, "I"),
                all(model, InitialStatement.class).get(0).getCompartment());
        assertSame(b.getParameter(), all(model, ThresholdStatement.class).get(0).getParameter());
        assertEquals(List.of(), messages(model));
    }

    @Test
    void whatIsBuiltInComesFromTheLibrary() throws IOException {
        Resource model = load("""
                model M = SIR(beta = exp(1), gamma = 1) on file("a.csv", directed = true, weight = none) {
                    closure stochastic(runs = 2)
                    initial I = nodes("0")
                }""");
        Resource library = set.getResource(BuiltIns.LIBRARY, false);
        List<Named> targets = ParsedFile.ofKind(
                all(model, EObject.class).stream()
                        .flatMap(node -> node.eCrossReferences().stream())
                        .toList(),
                Named.class);
        assertEquals(
                "SIR beta exp gamma file directed true weight none stochastic runs I nodes",
                String.join(" ", Trees.names(targets)));
        assertTrue(targets.stream().allMatch(target -> target.eResource() == library));
        assertEquals(
                Stream.concat(Closures.ALL.stream().map(ClosureKind::name), Stream.of("all"))
                        .toList(),
                Trees.names(all(library, BuiltInClosure.class)));
        assertEquals(List.of(), messages(library));
    }

    @Test
    void theScopeProviderListsWhatANameCanMean() throws IOException {
        Resource model = load("parameter b = 1 parameter p = 2 scheme X(b, c = b) { compartments S, I S -> I at c }");
        Use rate = (Use) all(model, TransitionDecl.class).get(0).getRate();
        List<EObject> found = new ArrayList<>();
        INJECTOR.getInstance(IScopeProvider.class)
                .getScope(rate, AstPackage.Literals.USE__TARGET)
                .getAllElements()
                .forEach(description -> found.add(description.getEObjectOrProxy()));
        assertEquals(List.of("pi", "time", "people"), Trees.names(ParsedFile.ofKind(found, Constant.class)));
        found.removeIf(Constant.class::isInstance);
        assertEquals(
                List.of(
                        named(model, Formal.class, "b"),
                        named(model, Formal.class, "c"),
                        named(model, ParameterDecl.class, "p")),
                found);
    }

    @Test
    void aResourceListsItsErrorsInOurWordsAndKeepsTheRest() throws IOException {
        Resource model = load("parameter a 1\nparameter b = c\nimport \"gone.epi\"");
        assertEquals(
                List.of("1: expected `=`, but found `1`", "2: there is no parameter `c`"),
                model.getErrors().stream()
                        .map(error -> error.getLine() + ": " + error.getMessage())
                        .toList());
        assertEquals(List.of("b"), Trees.names(all(model, Named.class)));
        assertTrue(set.getResources().stream()
                .noneMatch(other -> other.getURI().lastSegment().equals("gone.epi")));
    }

    @Test
    void anEditOfTheTextIsLinkedAgain() throws IOException {
        XtextResource model =
                (XtextResource) load("parameter a 1 parameter b = a scheme X { compartments S, I infected I }");
        model.update(12, 0, "= ");
        model.relink();
        assertEquals(List.of(), model.getErrors());
        assertSame(
                named(model, ParameterDecl.class, "a"),
                all(model, Use.class).get(0).getTarget());
        assertEquals(1, all(model, InfectedList.class).get(0).getCompartments().size());
        model.reparse("parameter z = 1");
        assertEquals("parameter z = 1", saved(model));
    }

    @Test
    void importsInACycleOrALongChainLoad() throws IOException {
        for (int i = 0; i < 199; i++) {
            write(
                    i + ".epi",
                    "import \"" + (i + 1) % 199 + ".epi\" parameter p" + i + " = 1 parameter r" + i + " = p" + i);
        }
        assertEquals(
                List.of("E003"),
                issues(load("import \"0.epi\" parameter q = p198")).stream()
                        .map(Issue::getCode)
                        .toList());
        Resource last =
                set.getResource(URI.createFileURI(folder.resolve("198.epi").toString()), false);
        assertSame(
                named(last, ParameterDecl.class, "p198"),
                all(last, Use.class).get(0).getTarget());
    }

    @Test
    void aFileIsDecodedAndLimitedAsByTheCommands() throws IOException {
        URI wide = write("wide.epi", "");
        Files.writeString(folder.resolve("wide.epi"), "parameter \u03B2 = 1", StandardCharsets.UTF_16);
        assertEquals(List.of("\u03B2"), Trees.names(all(set.getResource(wide, true), Named.class)));
        assertThrows(IOException.class, () -> inMemory("large.epi", " ".repeat(SourceText.MAX_BYTES + 1)));
        Resource deep = load("parameter x = " + "(".repeat(50_000) + "1" + ")".repeat(50_000));
        assertEquals("E504", issues(deep).get(0).getCode());
    }

    @Test
    void aModelSurvivesXmi() throws IOException {
        String text = "model M = SI(beta = 1) on karateClub() {\n    closure individual\n}\n";
        Resource xmi = set.createResource(write("m.xmi", ""));
        xmi.getContents().addAll(load(text).getContents());
        xmi.save(null);
        Resource back = new ResourceSetImpl().getResource(xmi.getURI(), true);
        assertEquals(
                text,
                INJECTOR.getInstance(ISerializer.class)
                        .serialize(back.getContents().get(0)));
    }

    @Test
    void theMetamodelShips() {
        URI ecore = URI.createURI(
                AstPackage.class.getResource("/model/Epigraph.ecore").toString());
        EPackage shipped = (EPackage) set.getResource(ecore, true).getContents().get(0);
        assertEquals(AstPackage.eNS_URI, shipped.getNsURI());
        assertEquals(
                AstPackage.eINSTANCE.getEClassifiers().size(),
                shipped.getEClassifiers().size());
        assertNotNull(AstPackage.class.getResource("/model/Epigraph.genmodel"));
    }
}
