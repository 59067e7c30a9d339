package org.epigraph.language.scoping;

import com.google.inject.Inject;
import java.util.List;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;

/** The message that a resource lists among its errors for an unresolved name. */
public final class LinkingMessages implements ILinkingDiagnosticMessageProvider {
    private final EpigraphScopeProvider scopes;

    @Inject
    LinkingMessages(EpigraphScopeProvider scopes) {
        this.scopes = scopes;
    }

    @Override
    public DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext link) {
        String kind = scopes.getScope(link.getContext(), link.getReference()).kind();
        Problem problem = NameProblems.unknown(kind, link.getLinkText(), List.of());
        return new DiagnosticMessage(
                problem.message(), Severity.ERROR, problem.code().id());
    }
}
