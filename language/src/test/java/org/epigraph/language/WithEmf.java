package org.epigraph.language;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.epigraph.language.ast.AstFactory;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NumberLiteral;
import org.epigraph.language.ast.Use;
import org.junit.jupiter.api.io.TempDir;

/** Uses the language as another EMF tool would. */
abstract class WithEmf {
    static final Injector INJECTOR = new EpigraphStandaloneSetup().createInjectorAndDoEMFRegistration();
    static final AstFactory AST = AstFactory.eINSTANCE;

    final ResourceSet set = new ResourceSetImpl();

    @TempDir
    Path folder;

    URI write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return URI.createFileURI(Files.writeString(file, text).toString());
    }

    Resource load(String text) throws IOException {
        return set.getResource(write("m.epi", text), true);
    }

    Resource inMemory(String uri, String text) throws IOException {
        Resource resource = set.createResource(URI.createURI(uri));
        resource.load(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), null);
        return resource;
    }

    static String saved(Resource resource) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        resource.save(out, null);
        return out.toString(StandardCharsets.UTF_8);
    }

    static List<Issue> issues(Resource resource) {
        return INJECTOR.getInstance(IResourceValidator.class)
                .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl);
    }

    static List<String> messages(Resource resource) {
        return issues(resource).stream().map(Issue::getMessage).toList();
    }

    static <T extends EObject> List<T> all(Resource resource, Class<T> kind) {
        return resource.getContents().stream()
                .flatMap(root -> EcoreUtil2.getAllContentsOfType(root, kind).stream())
                .toList();
    }

    static <T extends Named> T named(Resource resource, Class<T> kind, String name) {
        return all(resource, kind).stream()
                .filter(found -> found.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    static NumberLiteral number(double value) {
        NumberLiteral literal = AST.createNumberLiteral();
        literal.setValue(value);
        return literal;
    }

    static Use use(Named target) {
        Use use = AST.createUse();
        use.setTarget(target);
        return use;
    }
}
