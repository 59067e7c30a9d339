package org.epigraph.language.resource;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.name.Names;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.Constants;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.linking.ILinkingService;
import org.eclipse.xtext.linking.LinkingScopeProviderBinding;
import org.eclipse.xtext.linking.impl.DefaultLinkingService;
import org.eclipse.xtext.linking.lazy.LazyURIEncoder;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.IAntlrTokenFileProvider;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.parser.antlr.LexerProvider;
import org.eclipse.xtext.resource.DefaultFragmentProvider;
import org.eclipse.xtext.resource.IFragmentProvider;
import org.eclipse.xtext.resource.IResourceServiceProvider;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.util.IResourceScopeCache;
import org.eclipse.xtext.validation.IConcreteSyntaxValidator;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.parser.antlr.EpigraphAntlrTokenFileProvider;
import org.epigraph.language.parser.antlr.EpigraphParser;
import org.epigraph.language.parser.antlr.internal.InternalEpigraphLexer;
import org.epigraph.language.services.EpigraphGrammarAccess;

/** The part of Xtext that parses and links. The rest would add a quarter of a second to every command. */
final class SlimModule extends AbstractModule {
    static Injector createInjector() {
        // Asking for a package registers it, which the stored grammar needs.
        Objects.requireNonNull(XtextPackage.eINSTANCE);
        Objects.requireNonNull(AstPackage.eINSTANCE);
        Resource.Factory.Registry.INSTANCE
                .getExtensionToFactoryMap()
                .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
        return Guice.createInjector(new SlimModule(), new LoadingModule());
    }

    @Override
    protected void configure() {
        bind(ClassLoader.class).toInstance(getClass().getClassLoader());
        bindConstant().annotatedWith(Names.named(Constants.LANGUAGE_NAME)).to("org.epigraph.language.Epigraph");
        bind(IGrammarAccess.class).to(EpigraphGrammarAccess.class);
        bind(EPackage.Registry.class).toInstance(EPackage.Registry.INSTANCE);

        bind(IParser.class).to(EpigraphParser.class);
        bind(IAntlrTokenFileProvider.class).to(EpigraphAntlrTokenFileProvider.class);
        bind(ITokenDefProvider.class).to(AntlrTokenDefProvider.class).asEagerSingleton();
        bind(Lexer.class)
                .annotatedWith(Names.named(LexerBindings.RUNTIME))
                .toProvider(LexerProvider.create(InternalEpigraphLexer.class));
        bind(IAstFactory.class).to(DefaultEcoreElementFactory.class);

        bind(ILinkingService.class).to(DefaultLinkingService.class);
        bind(IScopeProvider.class)
                .annotatedWith(LinkingScopeProviderBinding.class)
                .to(IScopeProvider.class);
        bind(IResourceScopeCache.class).to(ImmutableScopeCache.class);
        bind(IFragmentProvider.class).to(DefaultFragmentProvider.class);
        bindConstant()
                .annotatedWith(Names.named(LazyURIEncoder.USE_INDEXED_FRAGMENTS_BINDING))
                .to(true);

        leaveOut(ISerializer.class);
        leaveOut(IConcreteSyntaxValidator.class);
        leaveOut(IResourceServiceProvider.class);
    }

    /** Every Xtext resource asks for this service, but loading never calls it. */
    private <T> void leaveOut(Class<T> service) {
        bind(service)
                .toInstance(service.cast(Proxy.newProxyInstance(
                        service.getClassLoader(), new Class<?>[] {service}, (proxy, method, arguments) -> {
                            if (method.getDeclaringClass() == Object.class) {
                                return method.invoke(service, arguments);
                            }
                            throw new UnsupportedOperationException(
                                    service.getSimpleName() + " needs EpigraphStandaloneSetup");
                        })));
    }
}
