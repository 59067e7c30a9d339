package org.epigraph.runtime.internal.numerics.linear;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Strongly connected components by Tarjan's algorithm (Tarjan 1972), without recursion. A row lists what its entry
 * depends on, and components are numbered so that a dependency never has a higher number than what depends on it.
 */
public record StrongComponents(int count, int[] component) {
    public static StrongComponents of(int[] first, int[] dependency) {
        int size = first.length - 1;
        int[] component = new int[size];
        Arrays.fill(component, -1);
        int[] order = new int[size];
        int[] low = new int[size];
        int[] cursor = Arrays.copyOf(first, size);
        int[] path = new int[size];
        int[] open = new int[size];
        int visited = 0;
        int opened = 0;
        int count = 0;
        for (int root = 0; root < size; root++) {
            int depth = order[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int node = path[depth];
                if (order[node] == 0) {
                    order[node] = ++visited;
                    low[node] = visited;
                    open[opened++] = node;
                }
                if (cursor[node] < first[node + 1]) {
                    int next = dependency[cursor[node]++];
                    if (order[next] == 0) {
                        path[++depth] = next;
                    } else if (component[next] < 0) {
                        low[node] = Math.min(low[node], order[next]);
                    }
                    continue;
                }
                if (low[node] == order[node]) {
                    do {
                        component[open[--opened]] = count;
                    } while (open[opened] != node);
                    count++;
                }
                if (--depth >= 0) {
                    low[path[depth]] = Math.min(low[path[depth]], low[node]);
                }
            }
        }
        return new StrongComponents(count, component);
    }

    /** The components of a small matrix's pattern of non-zero entries. */
    public static StrongComponents of(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        int[] first = new int[size + 1];
        int[] dependency = new int[size * size];
        for (int i = 0; i < size; i++) {
            first[i + 1] = first[i];
            for (int j = 0; j < size; j++) {
                if (matrix.unsafe_get(i, j) != 0) {
                    dependency[first[i + 1]++] = j;
                }
            }
        }
        return of(first, dependency);
    }
}
