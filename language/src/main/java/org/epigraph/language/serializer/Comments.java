package org.epigraph.language.serializer;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.epigraph.language.syntax.Formatter;
import org.epigraph.language.syntax.Trees;

/**
 * The comments and line breaks that the parts of a model were parsed with. Xtext keeps only those between two tokens
 * that are still neighbours. Here they stay with their token, or failing that with its statement.
 */
final class Comments {
    private record Written(TokenKey key, INode node) {
        /** The statement or declaration that it was parsed in. */
        INode statement() {
            INode whole = node;
            while (!whole.hasDirectSemanticElement() || !Trees.startsLine(whole.getSemanticElement())) {
                whole = whole.getParent();
            }
            return whole;
        }
    }

    private final Set<TokenKey> kept;
    private final Map<TokenKey, String> before = new HashMap<>();
    private final Map<TokenKey, String> after = new HashMap<>();
    private final Map<EObject, String> heads = new HashMap<>();
    private final Map<EObject, String> tails = new HashMap<>();

    /** {@code kept} are the tokens of {@code root} as it is now; they may come from several texts. */
    Comments(EObject root, Set<TokenKey> kept) {
        this.kept = kept;
        Stream.concat(Stream.of(root), kept.stream().map(TokenKey::owner))
                .distinct()
                .map(NodeModelUtils::getNode)
                .filter(Objects::nonNull)
                .map(INode::getRootNode)
                .distinct()
                .forEach(this::read);
    }

    String before(TokenKey key) {
        return before.getOrDefault(key, "");
    }

    String after(TokenKey key) {
        return after.getOrDefault(key, "");
    }

    /** What stands at the top of a file, apart from its first declaration. */
    String head(EObject file) {
        return heads.getOrDefault(file, "");
    }

    /** What stands at the end of a statement, a declaration or a file. */
    String tail(EObject whole) {
        return tails.getOrDefault(whole, "");
    }

    private void read(ICompositeNode text) {
        TokenKey.Counter counter = new TokenKey.Counter();
        List<String> gap = new ArrayList<>();
        Written last = null;
        for (ILeafNode leaf : text.getLeafNodes()) {
            if (leaf.isHidden()) {
                gap.add(leaf.getText());
                continue;
            }
            boolean inWord = GrammarUtil.isDatatypeRule(GrammarUtil.containingRule(leaf.getGrammarElement()));
            INode node = inWord ? leaf.getParent() : leaf;
            Written token = new Written(
                    counter.next(NodeModelUtils.findActualSemanticObjectFor(node), node.getGrammarElement()), node);
            if (last == null) {
                heads.put(text.getSemanticElement(), take(gap, lastBlankLine(gap) + 1));
                gap.add(0, "\n");
            } else {
                keepAfter(last, take(gap, Math.max(0, firstBreak(gap))));
            }
            keep(before, token, take(gap, gap.size()));
            last = token;
        }
        if (last != null) {
            keepAfter(last, take(gap, firstBreak(gap) < 0 ? gap.size() : firstBreak(gap)));
        }
        tails.put(text.getSemanticElement(), take(gap, gap.size()));
    }

    private static int firstBreak(List<String> gap) {
        return Iterables.indexOf(gap, part -> breaks(part) > 0);
    }

    private static int lastBlankLine(List<String> gap) {
        return IntStream.range(0, gap.size())
                .filter(i -> breaks(gap.get(i)) > 1)
                .max()
                .orElse(-1);
    }

    private static int breaks(String part) {
        return part.startsWith("/") ? 0 : Formatter.breaks(part);
    }

    private static String take(List<String> gap, int count) {
        String taken = String.join("", gap.subList(0, count));
        gap.subList(0, count).clear();
        return taken;
    }

    /** A comment that ends a statement still ends it when the statement has grown. */
    private void keepAfter(Written token, String comment) {
        if (token.statement().getTotalEndOffset() == token.node().getTotalEndOffset()) {
            addToTail(token, comment);
        } else {
            keep(after, token, comment);
        }
    }

    private void keep(Map<TokenKey, String> side, Written token, String gap) {
        if (kept.contains(token.key())) {
            side.put(token.key(), gap);
        } else {
            addToTail(token, gap);
        }
    }

    private void addToTail(Written token, String comment) {
        if (!comment.isBlank()) {
            tails.merge(
                    token.statement().getSemanticElement(), comment.stripTrailing(), (a, b) -> a + "\n" + b.strip());
        }
    }
}
