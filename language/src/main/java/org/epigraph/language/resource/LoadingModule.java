package org.epigraph.language.resource;

import com.google.inject.AbstractModule;
import java.nio.charset.StandardCharsets;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.eclipse.xtext.parser.IEncodingProvider;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.epigraph.language.scoping.EpigraphScopeProvider;
import org.epigraph.language.scoping.LinkingMessages;
import org.epigraph.language.syntax.ValueConverters;

/** Where loading a file differs from Xtext's defaults. The full injector and the slim one share it. */
public final class LoadingModule extends AbstractModule {
    @Override
    protected void configure() {
        bind(XtextResource.class).to(EpigraphResource.class);
        bind(IValueConverterService.class).to(ValueConverters.class);
        bind(ILinker.class).to(EagerLinker.class);
        bind(IScopeProvider.class).to(EpigraphScopeProvider.class);
        bind(ILinkingDiagnosticMessageProvider.class).to(LinkingMessages.class);
        bind(IEncodingProvider.class).toInstance(uri -> StandardCharsets.UTF_8.name());
    }
}
