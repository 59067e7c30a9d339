package org.epigraph.language.validation;

import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.BasicDiagnostic;
import org.eclipse.emf.common.util.Diagnostic;
import org.eclipse.emf.common.util.DiagnosticChain;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EObjectValidator;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.epigraph.language.ast.SourceFile;

/** Gives the same issues to tools that know only EMF's {@code Diagnostician}. Each issue's code is its source. */
public final class EpigraphEValidator extends EObjectValidator {
    private final IResourceValidator validator;

    @Inject
    EpigraphEValidator(IResourceValidator validator) {
        this.validator = validator;
    }

    @Override
    public boolean validate(EClass type, EObject node, DiagnosticChain found, Map<Object, Object> context) {
        Resource resource = node.eResource();
        if (!(node instanceof SourceFile) || resource == null || resource.getResourceSet() == null) {
            return true;
        }
        List<Issue> issues = validator.validate(resource, CheckMode.ALL, CancelIndicator.NullImpl);
        if (found != null) {
            for (Issue issue : issues) {
                int severity =
                        switch (issue.getSeverity()) {
                            case ERROR -> Diagnostic.ERROR;
                            case WARNING -> Diagnostic.WARNING;
                            case INFO, IGNORE -> Diagnostic.INFO;
                        };
                EObject culprit = resource.getResourceSet().getEObject(issue.getUriToProblem(), false);
                found.add(
                        new BasicDiagnostic(severity, issue.getCode(), 0, issue.getMessage(), new Object[] {culprit}));
            }
        }
        return issues.stream().noneMatch(issue -> issue.getSeverity() == Severity.ERROR);
    }
}
