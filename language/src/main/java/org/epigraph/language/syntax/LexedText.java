package org.epigraph.language.syntax;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonToken;
import org.antlr.runtime.Token;
import org.antlr.runtime.TokenSource;
import org.epigraph.language.parser.antlr.internal.InternalEpigraphLexer;

/** A text that has been through the lexer. The guards and the parser share it, since lexing is a large part of a check. */
final class LexedText extends ANTLRStringStream implements TokenSource {
    final String text;
    final List<CommonToken> tokens = new ArrayList<>();

    private final Iterator<CommonToken> unread;

    LexedText(String text) {
        super(text);
        this.text = text;
        InternalEpigraphLexer lexer = new InternalEpigraphLexer(this);
        for (Token next = lexer.nextToken(); next.getType() != Token.EOF; next = lexer.nextToken()) {
            tokens.add((CommonToken) next);
        }
        this.unread = tokens.iterator();
    }

    @Override
    public Token nextToken() {
        return unread.hasNext() ? unread.next() : Token.EOF_TOKEN;
    }
}
