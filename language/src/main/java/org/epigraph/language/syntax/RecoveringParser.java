package org.epigraph.language.syntax;

import com.google.inject.Inject;
import org.antlr.runtime.CharStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.MismatchedTokenException;
import org.antlr.runtime.TokenSource;
import org.eclipse.xtext.nodemodel.SyntaxErrorMessage;
import org.eclipse.xtext.nodemodel.impl.NodeModelBuilder;
import org.eclipse.xtext.parser.IParseResult;
import org.eclipse.xtext.parser.antlr.SyntaxErrorMessageProvider;
import org.epigraph.language.parser.antlr.EpigraphParser;
import org.epigraph.language.text.SourceText;

/** Xtext's parser, stopped at each error so that {@link Parsing} can word it and recover in its own way. */
public final class RecoveringParser {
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

    private final Replaying parser;

    @Inject
    RecoveringParser(Replaying parser) {
        this.parser = parser;
        parser.setSyntaxErrorProvider(new StopAtFirst());
    }

    public ParsedFile parse(SourceText source) {
        return new Parsing(this, source).run();
    }

    /** Throws {@link Mismatch} if the text does not follow the grammar. */
    IParseResult attempt(LexedText text, NodeModelBuilder nodes) {
        try {
            return parser.parse(text, nodes);
        } catch (RuntimeException e) {
            for (Throwable cause = e; cause != null; cause = cause.getCause()) {
                if (cause instanceof Mismatch mismatch) {
                    throw mismatch;
                }
            }
            throw e;
        }
    }

    /** Takes its tokens from a text that is already lexed. */
    static final class Replaying extends EpigraphParser {
        IParseResult parse(LexedText text, NodeModelBuilder nodes) {
            return doParse(getDefaultRuleName(), text, nodes, 0);
        }

        @Override
        protected TokenSource createLexer(CharStream text) {
            return (LexedText) text;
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
