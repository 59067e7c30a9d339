package org.epigraph.language.syntax;

import com.google.inject.Guice;
import com.google.inject.name.Names;
import java.io.StringReader;
import java.util.Objects;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.Constants;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.XtextPackage;
import org.eclipse.xtext.common.services.DefaultTerminalConverters;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.IAntlrTokenFileProvider;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;
import org.eclipse.xtext.parser.antlr.LexerProvider;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.eclipse.xtext.resource.impl.BinaryGrammarResourceFactoryImpl;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.parser.antlr.EpigraphAntlrTokenFileProvider;
import org.epigraph.language.parser.antlr.EpigraphParser;
import org.epigraph.language.parser.antlr.internal.InternalEpigraphLexer;
import org.epigraph.language.services.EpigraphGrammarAccess;

/** Xtext's parser, stopped at the first error: {@link Parsing} recovers in its own way. */
final class Grammar {
    /** Where the parser stopped, and the one token that it wanted there, if there was only one. */
    static final class Mismatch extends RuntimeException {
        static final String END = "end";

        private static final long serialVersionUID = 1L;

        final int offset;
        final String expected;

        Mismatch(int offset, String expected) {
            super(null, null, false, false);
            this.offset = offset;
            this.expected = expected;
        }
    }

    private static final IParser PARSER = parser();

    private Grammar() {}

    /** Only what the parser needs is bound, since Xtext's full module would double the time to start. */
    private static IParser parser() {
        // Asking for a package registers it, which the stored grammar needs.
        Objects.requireNonNull(XtextPackage.eINSTANCE);
        Objects.requireNonNull(AstPackage.eINSTANCE);
        Resource.Factory.Registry.INSTANCE
                .getExtensionToFactoryMap()
                .putIfAbsent("xtextbin", new BinaryGrammarResourceFactoryImpl());
        return Guice.createInjector(binder -> {
                    binder.bind(ClassLoader.class).toInstance(Grammar.class.getClassLoader());
                    binder.bindConstant()
                            .annotatedWith(Names.named(Constants.LANGUAGE_NAME))
                            .to("org.epigraph.language.Epigraph");
                    binder.bind(IGrammarAccess.class).to(EpigraphGrammarAccess.class);
                    binder.bind(IAntlrTokenFileProvider.class).to(EpigraphAntlrTokenFileProvider.class);
                    binder.bind(ITokenDefProvider.class)
                            .to(AntlrTokenDefProvider.class)
                            .asEagerSingleton();
                    binder.bind(Lexer.class)
                            .annotatedWith(Names.named(LexerBindings.RUNTIME))
                            .toProvider(LexerProvider.create(InternalEpigraphLexer.class));
                    binder.bind(IValueConverterService.class).to(DefaultTerminalConverters.class);
                    binder.bind(IAstFactory.class).to(DefaultEcoreElementFactory.class);
                    binder.bind(ISyntaxErrorMessageProvider.class).toInstance(new StopAtFirst());
                })
                .getInstance(EpigraphParser.class);
    }

    /** Throws {@link Mismatch} if the text does not follow the grammar. */
    static SourceFile parse(String text) {
        try {
            return (SourceFile) PARSER.parse(new StringReader(text)).getRootASTElement();
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof Mismatch mismatch) {
                    throw mismatch;
                }
            }
            throw e;
        }
    }

    private static final class StopAtFirst extends SyntaxErrorMessageProvider {
        @Override
        public SyntaxErrorMessage getSyntaxErrorMessage(IParserErrorContext context) {
            String expected = "";
            if (context.getRecognitionException() instanceof MismatchedTokenException mismatch) {
                expected = mismatch.expecting < 0 ? Mismatch.END : context.getTokenNames()[mismatch.expecting];
            }
            CommonToken token = (CommonToken) context.getRecognitionException().token;
            throw new Mismatch(
                    token.getType() == org.antlr.runtime.Token.EOF ? Integer.MAX_VALUE : token.getStartIndex(),
                    expected.startsWith("'")
                            ? expected.replace("'", "")
                            : expected.equals(Mismatch.END) ? expected : "");
        }
    }
}
