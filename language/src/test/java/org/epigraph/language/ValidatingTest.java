package org.epigraph.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.util.Diagnostician;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.validation.Issue;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.TransitionDecl;
import org.epigraph.language.ast.Use;
import org.junit.jupiter.api.Test;

class ValidatingTest extends WithEmf {
    private static final String SCHEME = """
            scheme X(b) {
                compartments S, I, R
                infected I
                S -> I at b by I
                I -> R at 1
            }
            """;

    private static List<String> placed(Resource resource) {
        return issues(resource).stream()
                .map(issue -> issue.getCode() + " " + issue.getUriToProblem().lastSegment() + ":"
                        + issue.getLineNumber() + ":" + issue.getColumn())
                .toList();
    }

    @Test
    void anIssueHasItsObjectHintAndFixes() throws IOException {
        Resource model = load("parameter days = 4\nparameter g = 1 / dys");
        Issue issue = issues(model).get(0);
        assertSame(all(model, Use.class).get(0), set.getEObject(issue.getUriToProblem(), false));
        assertEquals(List.of("did you mean `days`?", "Change to days", "37", "3", "days"), List.of(issue.getData()));
    }

    @Test
    void aChangeInMemoryIsJudgedAsItsFileWouldBe() throws IOException {
        Resource model = load(SCHEME);
        assertEquals(List.of(), placed(model));
        TransitionDecl recovery = all(model, TransitionDecl.class).get(1);
        recovery.setRate(number(-1));
        assertEquals(List.of("E203 m.epi:5:15"), placed(model));
        assertSame(recovery.getRate(), set.getEObject(issues(model).get(0).getUriToProblem(), false));
        model.save(null);
        assertEquals(List.of("E203 m.epi:5:15"), placed(model));
        assertEquals(placed(model), placed(new ResourceSetImpl().getResource(model.getURI(), true)));
    }

    @Test
    void aRemovedDeclarationIsMissedInOurWords() throws IOException {
        Resource model = load(SCHEME);
        EcoreUtil.remove(named(model, Compartment.class, "R"));
        assertEquals(List.of("there is no compartment `R`"), messages(model));
    }

    @Test
    void aChangeToAnImportCountsBeforeItIsSaved() throws IOException {
        URI library = write("x.epi", SCHEME);
        Resource model = load("import \"x.epi\" model M = X(b = 1) { closure wellMixed initial I = 0.1 }");
        Resource imported = set.getResource(library, false);
        named(imported, Compartment.class, "I").setName("Ill");
        assertEquals(List.of(), placed(model));
        assertTrue(saved(model).contains("initial Ill = 0.1"));
        all(imported, TransitionDecl.class).get(1).setRate(number(-1));
        assertEquals(List.of("E203 x.epi:5:17"), placed(model));
    }

    @Test
    void anObjectThatLacksAPartIsAnIssueAndNoException() throws IOException {
        Resource model = load(SCHEME);
        all(model, TransitionDecl.class).get(1).setRate(null);
        assertEquals(List.of("E001 m.epi:1:1"), placed(model));
        assertTrue(messages(model).get(0).contains("rate"), messages(model)::toString);
    }

    @Test
    void theDiagnosticianAgrees() throws IOException {
        Resource model = load("parameter a = b");
        List<Diagnostic> found =
                Diagnostician.INSTANCE.validate(model.getContents().get(0)).getChildren();
        assertEquals(messages(model), found.stream().map(Diagnostic::getMessage).toList());
        assertEquals(Diagnostic.ERROR, found.get(0).getSeverity());
        assertEquals(all(model, Use.class), found.get(0).getData());
    }

    @Test
    void filesAreCheckedSideBySide() throws IOException {
        List<URI> files = new ArrayList<>();
        for (int i = 0; i < 40; i++) {
            files.add(write(i + ".epi", "model M = SI(beta = p" + i + ") { closure wellMixed }"));
        }
        assertEquals(
                IntStream.range(0, 40)
                        .mapToObj(i -> List.of("there is no parameter `p" + i + "`"))
                        .toList(),
                files.parallelStream()
                        .map(file -> messages(new ResourceSetImpl().getResource(file, true)))
                        .toList());
    }
}
