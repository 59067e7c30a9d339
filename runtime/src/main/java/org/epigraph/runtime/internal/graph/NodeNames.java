package org.epigraph.runtime.internal.graph;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.epigraph.runtime.internal.support.Faults;
import org.epigraph.runtime.internal.support.Limits;

/**
 * Numbers the names of nodes in order of first appearance. Names are text, but those that are plain small numbers
 * skip the hash table, since most large files have no others.
 */
public final class NodeNames implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int directLimit;
    private int[] byNumber = new int[0];

    /** For each node, the number that names it; or for a text name, -1 less its index among the texts. */
    private int[] keys = new int[16];

    private int size;
    /** Other names of the same nodes, or null. */
    private NodeNames aliases;

    private byte[] pool = new byte[64];
    private int[] textStart = new int[16];
    private int[] textNode = new int[16];
    private int texts;

    /** Open addressing; a slot holds one plus a place among the texts. */
    private int[] slots = new int[32];

    /** Numbers below {@code directLimit} are looked up in an array, so it should be in proportion to the input. */
    public NodeNames(int directLimit) {
        this.directLimit = directLimit;
    }

    /** Nodes named "0", "1" and so on. */
    public static NodeNames counting(int nodes) {
        NodeNames names = new NodeNames(nodes);
        for (int i = 0; i < nodes; i++) {
            names.addNumber(i);
        }
        return names;
    }

    public int size() {
        return size;
    }

    public String name(int node) {
        int text = -1 - keys[node];
        return text < 0
                ? Integer.toString(keys[node])
                : new String(pool, textStart[text], textStart[text + 1] - textStart[text], StandardCharsets.UTF_8);
    }

    public Iterable<String> all() {
        return () -> IntStream.range(0, size).mapToObj(this::name).iterator();
    }

    /** The node of this name, or -1. */
    public int find(String name) {
        int node = findOwn(name);
        return node < 0 && aliases != null ? aliases.find(name) : node;
    }

    /** Lets {@link #find} fall back on these names, which are in the same order. */
    public NodeNames alsoKnownAs(NodeNames others) {
        aliases = others;
        return this;
    }

    /** The names that are not plain small numbers. */
    public Iterable<String> texts() {
        return () ->
                IntStream.range(0, texts).mapToObj(text -> name(textNode[text])).iterator();
    }

    private int findOwn(String name) {
        byte[] bytes = encode(name);
        int number = smallNumber(bytes, 0, bytes.length);
        if (number >= 0) {
            return number < byNumber.length ? byNumber[number] - 1 : -1;
        }
        int text = slots[slot(bytes, 0, bytes.length)] - 1;
        return text < 0 ? -1 : textNode[text];
    }

    public int add(String name) {
        byte[] bytes = encode(name);
        return add(bytes, 0, bytes.length);
    }

    /** The node that is named by this number. */
    public int add(int number) {
        return number < directLimit ? addNumber(number) : add(Integer.toString(number));
    }

    /** Like {@link #add(int)} for each of some numbers. */
    public void replaceByNodes(int[] numbers, int from, int to) {
        for (int k = from; k < to; k++) {
            int known = numbers[k] < byNumber.length ? byNumber[numbers[k]] : 0;
            numbers[k] = known > 0 ? known - 1 : add(numbers[k]);
        }
    }

    /** The node whose name is these UTF-8 bytes; a new name makes a new node. */
    public int add(byte[] bytes, int from, int to) {
        int number = smallNumber(bytes, from, to);
        if (number >= 0) {
            return addNumber(number);
        }
        int slot = slot(bytes, from, to);
        return slots[slot] == 0 ? addText(slot, bytes, from, to) : textNode[slots[slot] - 1];
    }

    private static byte[] encode(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).getBytes(StandardCharsets.UTF_8);
    }

    private int smallNumber(byte[] bytes, int from, int to) {
        if (to == from || to - from > 9 || (bytes[from] == '0' && to - from > 1)) {
            return -1;
        }
        int number = 0;
        for (int i = from; i < to; i++) {
            int digit = bytes[i] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            number = number * 10 + digit;
        }
        return number < directLimit ? number : -1;
    }

    private int addNumber(int number) {
        if (number >= byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, (int) Math.min(directLimit, 2L * number + 16));
        }
        if (byNumber[number] == 0) {
            byNumber[number] = append(number) + 1;
        }
        return byNumber[number] - 1;
    }

    private int addText(int slot, byte[] bytes, int from, int to) {
        if (texts + 2 > textStart.length) {
            textStart = Arrays.copyOf(textStart, 2 * textStart.length);
            textNode = Arrays.copyOf(textNode, textStart.length);
        }
        long end = (long) textStart[texts] + to - from;
        if (end > 2_000_000_000) {
            throw Faults.limit("the names of the nodes take more than 2 GB", "give the nodes shorter names");
        }
        if (end > pool.length) {
            pool = Arrays.copyOf(pool, (int) Math.min(2_000_000_000, 2 * end));
        }
        System.arraycopy(bytes, from, pool, textStart[texts], to - from);
        textStart[texts + 1] = (int) end;
        textNode[texts] = append(-1 - texts);
        slots[slot] = ++texts;
        if (2 * texts > slots.length) {
            slots = new int[2 * slots.length];
            for (int text = 0; text < texts; text++) {
                slots[slot(pool, textStart[text], textStart[text + 1])] = text + 1;
            }
        }
        return size - 1;
    }

    private int append(int key) {
        if (size == Limits.NODES) {
            throw Faults.limit("the network has more than " + Limits.NODES + " nodes", "use a degree distribution");
        }
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
        }
        keys[size] = key;
        return size++;
    }

    private int slot(byte[] bytes, int from, int to) {
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + bytes[i] + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        int slot = (int) (hash >>> 32) & (slots.length - 1);
        while (slots[slot] != 0
                && !Arrays.equals(pool, textStart[slots[slot] - 1], textStart[slots[slot]], bytes, from, to)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }
}
