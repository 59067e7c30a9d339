package org.epigraph.language.validation;

import com.google.inject.Inject;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.service.OperationCanceledManager;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.Diagnostic;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.scoping.Imports;
import org.epigraph.language.text.SourceText;
import org.epigraph.language.text.Span;

/**
 * Gives the diagnostics of {@code epigraph check} as Xtext's issues, in every mode. An issue's data are its hint, and
 * then the title, offset, length and new text of each fix.
 */
public final class EpigraphResourceValidator implements IResourceValidator {
    private final ResourceChecker checker;
    private final OperationCanceledManager cancellation;

    @Inject
    EpigraphResourceValidator(ResourceChecker checker, OperationCanceledManager cancellation) {
        this.checker = checker;
        this.cancellation = cancellation;
    }

    @Override
    public List<Issue> validate(Resource resource, CheckMode mode, CancelIndicator cancelled) {
        cancellation.checkCanceled(cancelled == null ? CancelIndicator.NullImpl : cancelled);
        try {
            ResourceChecker.Checked checked = checker.check(resource);
            return checked.program().diagnostics().stream()
                    .map(found -> issue(found, checked.objectAt(found.span())))
                    .toList();
        } catch (ResourceChecker.Unwritable e) {
            Span top = new SourceText(Imports.pathOf(e.file.eResource()), "").span(0, 0);
            return List.of(issue(NameProblems.unwritable(e.getMessage()).at(top), e.file));
        }
    }

    private static Issue issue(Diagnostic found, EObject culprit) {
        Span span = found.span();
        Span end = span.source().span(span.end(), span.end());
        Issue.IssueImpl issue = new Issue.IssueImpl();
        issue.setCode(found.code().id());
        issue.setMessage(found.message());
        issue.setSeverity(
                switch (found.code().severity()) {
                    case ERROR -> Severity.ERROR;
                    case WARNING -> Severity.WARNING;
                    case NOTE -> Severity.INFO;
                });
        issue.setType(CheckType.FAST);
        issue.setSyntaxError(found.code() == Code.SYNTAX);
        issue.setUriToProblem(EcoreUtil.getURI(culprit));
        issue.setOffset(span.start());
        issue.setLength(span.end() - span.start());
        issue.setLineNumber(span.line());
        issue.setColumn(span.column());
        issue.setLineNumberEnd(end.line());
        issue.setColumnEnd(end.column());
        issue.setData(Stream.concat(
                        Stream.of(found.hint()),
                        found.fixes().stream()
                                .flatMap(fix -> Stream.of(
                                        fix.title(),
                                        Integer.toString(fix.span().start()),
                                        Integer.toString(fix.span().text().length()),
                                        fix.text())))
                .toArray(String[]::new));
        return issue;
    }
}
