package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Expr.Neighbours.Gather;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.language.algebra.Symbol;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Equations.IndexSet;

/**
 * Lays out one method of the equations. Everything that an entry needs is computed in that entry's one loop; only what
 * other entries read gets a loop and an array of its own.
 */
final class MethodBody {
    private static final int TERMS_PER_STATEMENT = 16;

    private final ClassFields fields;
    private final Loops loops;

    /** The sums over neighbours that are read from {@code held}, in its order; null to compute them. */
    private final List<Quantity> held;

    /** Whether its arrays are made at each call, which spares every instance the memory of a method that few call. */
    private final boolean rare;

    private final Map<Quantity, String> stored = new HashMap<>();
    private final Map<Quantity, String> reversed = new HashMap<>();
    private final Map<Expr, Quantity> termsOfTheCall = new HashMap<>();
    private final Set<Quantity> filled = new HashSet<>();
    private final Scope whole;

    /** A method that calls this one with no held sums, after it has filled the arrays that they gather; or null. */
    private MethodBody caller;

    private MethodBody(ClassFields fields, List<Quantity> held, boolean rare) {
        this.fields = fields;
        this.loops = new Loops(fields);
        this.held = held;
        this.rare = rare;
        this.whole = new Scope(IndexSet.WHOLE);
    }

    static MethodBody frequent(ClassFields fields, List<Quantity> held) {
        return new MethodBody(fields, held, false);
    }

    static MethodBody rare(ClassFields fields) {
        return new MethodBody(fields, null, true);
    }

    List<Statement> statements() {
        boolean keeps = rare && fields.large && !stored.isEmpty();
        return Lists.join(
                keeps ? List.of(Statement.line("double[][] kept = new double[" + stored.size() + "][];")) : List.of(),
                loops.method(whole.statements));
    }

    /** Sets each unknown's entries of {@code out}. Flows are summed in the loop over nodes, if there is one. */
    MethodBody assign(Map<Quantity, Expr> values, List<Expr> flows) {
        return assignAll(Map.of("out", values), flows);
    }

    /** The same for several arrays, by their names. */
    MethodBody assignAll(Map<String, Map<Quantity, Expr>> arrays, List<Expr> flows) {
        // The links first, so that the nodes find their sums over them done.
        for (IndexSet domain : Stream.of(IndexSet.values())
                .sorted(Comparator.comparing(set -> set != IndexSet.LINK))
                .toList()) {
            Scope scope = domain == IndexSet.WHOLE ? whole : new Scope(domain);
            List<String> lines = new ArrayList<>();
            new TreeMap<>(arrays)
                    .forEach((array, values) -> values.forEach((unknown, value) -> {
                        if (unknown.domain() == domain) {
                            lines.add(scope.entry(array, unknown, Expr.At.HERE) + " = " + scope.code(value) + ";");
                        }
                    }));
            boolean tallies = domain == (fields.overNodes ? IndexSet.SITE : IndexSet.WHOLE);
            for (int t = 0; tallies && t < flows.size(); t++) {
                String flow = scope.code(flows.get(t));
                lines.add((fields.overNodes
                                ? loops.tally(t) + " += part(i) * "
                                        + (fields.hasSubsets
                                                ? "kept(" + t + ", i, " + flow + ")"
                                                : flow.matches("\\w+") ? flow : "(" + flow + ")")
                                : "flows[" + t + "] = " + flow)
                        + ";");
            }
            lines.forEach(scope::add);
            if (!lines.isEmpty() && domain != IndexSet.WHOLE) {
                whole.statements.add(
                        tallies && !flows.isEmpty()
                                ? loops.tallying(scope.statements, flows.size())
                                : loops.over(domain, scope.statements));
            }
        }
        return this;
    }

    /** The bodies of {@code evaluate} and of {@code evaluateLocally}, which the first calls for each range of nodes. */
    record Split(List<Statement> whole, List<Statement> local) {}

    /** Empty if a node needs more of the others than the held sums. */
    static Optional<Split> split(
            ClassFields fields, List<Quantity> held, Map<Quantity, Expr> values, List<Expr> flows) {
        MethodBody local = frequent(fields, new ArrayList<>(held));
        local.caller = frequent(fields, null);
        List<Statement> before = new ArrayList<>(local.assign(values, flows).statements());
        Statement loop = before.remove(before.size() - 1);
        if (!local.held.equals(held)
                || !local.stored.isEmpty()
                || before.stream().anyMatch(statement -> !statement.body().isEmpty())) {
            return Optional.empty();
        }
        Statement call = Statement.line("evaluateLocally(x, null, out, sums, from, to);");
        local.caller.whole.statements.add(new Statement(loop.opening(), List.of(call), loop.closing()));
        return Optional.of(new Split(local.caller.statements(), Lists.join(before, loop.body())));
    }

    /** Fills {@code held}. */
    MethodBody hold(List<Quantity> sums) {
        Scope scope = new Scope(IndexSet.SITE);
        sums.forEach(sum -> scope.add(heldEntry(sums.indexOf(sum)) + " = " + scope.code(sum.definition()) + ";"));
        whole.statements.add(loops.over(IndexSet.SITE, scope.statements));
        return this;
    }

    /** Adds a formula that needs no site to a variable. */
    void increase(String condition, String variable, Expr value) {
        whole.add(variable + " += " + condition + " ? 0 : " + whole.code(value) + ";");
    }

    private String heldEntry(int number) {
        return "held[" + (number == 0 ? "" : (number == 1 ? "" : number + " * ") + fields.sites() + " + ") + "i]";
    }

    /** The array that holds a defined quantity at every entry, filled before the loop that is being built. */
    private String store(Quantity quantity) {
        if (!stored.containsKey(quantity)) {
            String array = allocate(quantity);
            stored.put(quantity, array);
            if (isScattered(quantity)) {
                Expr.Neighbours back = (Expr.Neighbours) quantity.definition();
                String rates = store(Quantity.defined(new Symbol("rate", "", ""), IndexSet.SITE, back.rate()));
                whole.add(fields.layer(back) + ".chanceTransposed(" + rates + ", " + arrays(back.gathered()) + ", "
                        + array + ");");
            } else {
                Scope scope = new Scope(quantity.domain());
                scope.add(array + "[" + scope.position(quantity, Expr.At.HERE) + "] = " + scope.local(quantity) + ";");
                whole.statements.add(loops.over(quantity.domain(), scope.statements));
                filled.add(quantity);
            }
        }
        return stored.get(quantity);
    }

    /** The array with each link's value from its other end. In a loop of their own, the reads wait for memory together. */
    private String reversed(Quantity quantity) {
        if (!reversed.containsKey(quantity)) {
            String source = store(quantity);
            String array = fields.reversedStorage(quantity);
            whole.statements.add(
                    loops.overLinks(array + "[e] = " + source + "[" + fields.index(IndexSet.LINK) + ".reversed(e)];"));
            reversed.put(quantity, array);
        }
        return reversed.get(quantity);
    }

    private String allocate(Quantity quantity) {
        String array = !rare
                ? fields.storage(quantity)
                : fields.large
                        ? "kept[" + stored.size() + "]"
                        : fields.names.of(
                                List.of("kept", quantity),
                                "all" + JavaNames.capitalised(quantity.symbol().java()));
        String fresh = "new double[" + fields.entries(quantity.domain()) + "];";
        if (rare || fields.large) {
            whole.add((fields.large ? "" : "double[] ") + array + " = "
                    + (rare ? "" : array + " != null ? " + array + " : ") + fresh);
        }
        return array;
    }

    private boolean isSummedAlready(Quantity quantity) {
        return filled.contains(quantity)
                && (quantity.domain() == IndexSet.LINK || quantity.definition() instanceof Expr.Total);
    }

    private static boolean isScattered(Quantity quantity) {
        return quantity.definition() instanceof Expr.Neighbours neighbours
                && neighbours.gather() == Gather.CHANCE_TRANSPOSED;
    }

    /** Each as an array and the place in it at which the quantity begins. */
    private String arrays(List<Quantity> quantities) {
        return quantities.stream()
                .map(q -> q.input() == null
                        ? store(q) + ", 0"
                        : q.input().array() + ", " + fields.offset(q.input().unknown()))
                .collect(Collectors.joining(", "));
    }

    /** The statements for one entry of an index set. */
    private final class Scope {
        private final IndexSet domain;
        private final Hoisting hoisting;
        private final List<Statement> statements = new ArrayList<>();
        private final Set<Quantity> declared = new HashSet<>();

        Scope(IndexSet domain) {
            this.domain = domain;
            this.hoisting = new Hoisting(fields, domain);
        }

        void add(String line) {
            statements.add(Statement.line(line));
        }

        String code(Expr formula) {
            return new JavaFormulas(this::special).print(formula);
        }

        String position(Quantity quantity, Expr.At at) {
            return fields.position(quantity.domain(), domain, at);
        }

        String entry(String array, Quantity unknown, Expr.At at) {
            return array + "[" + fields.offset(unknown)
                    + (unknown.domain() == IndexSet.WHOLE ? "" : " + " + position(unknown, at)) + "]";
        }

        private String special(Expr formula) {
            if (formula instanceof Expr.Ref ref) {
                return reference(ref.quantity(), ref.at());
            }
            if (formula instanceof Expr.Moved moved) {
                return "orZero(" + arrays(List.of(moved.quantity())) + ", " + fields.index(domain) + ".moved(e, "
                        + moved.from().compartment() + ", " + moved.to().compartment() + "))";
            }
            if (formula instanceof Expr.Generating g) {
                return fields.layer(g.layer()) + ".generating(" + g.order() + ", " + code(g.argument()) + ")";
            }
            if (formula instanceof Expr.Neighbours neighbours) {
                return gather(neighbours);
            }
            if (fields.large && formula instanceof Expr.Sum && formula.parts().size() > TERMS_PER_STATEMENT) {
                return summed(formula.parts());
            }
            if (domain != IndexSet.WHOLE && isOncePerCall(formula)) {
                return whole.local(termsOfTheCall.computeIfAbsent(
                        formula, key -> Quantity.defined(new Symbol("now", "", ""), IndexSet.WHOLE, formula)));
            }
            return hoisting.code(formula);
        }

        /** Whether it changes, but is the same at every entry. */
        private boolean isOncePerCall(Expr formula) {
            Predicate<Expr> moves = part -> part instanceof Expr.Time
                    || part instanceof Expr.Series
                    || (part instanceof Expr.Ref ref
                            && ref.quantity().domain() == IndexSet.WHOLE
                            && (fields.overNodes || formula instanceof Expr.Call));
            return !(formula instanceof Expr.Time)
                    && Algebra.walk(formula).anyMatch(moves)
                    && Algebra.walk(formula)
                            .allMatch(part -> Algebra.isArithmetic(part) || Algebra.isFixed(part) || moves.test(part));
        }

        private String summed(List<Expr> terms) {
            String total = loops.variable(new Object(), "", domain);
            for (int k = 0; k < terms.size(); k += TERMS_PER_STATEMENT) {
                add(total + (k == 0 ? " = " : " += ")
                        + code(Algebra.sum(terms.subList(k, Math.min(terms.size(), k + TERMS_PER_STATEMENT)))) + ";");
            }
            return total;
        }

        private String reference(Quantity quantity, Expr.At at) {
            if (quantity.domain() == IndexSet.WHOLE) {
                return whole.local(quantity);
            }
            if (quantity.domain() == domain
                    && at == Expr.At.HERE
                    && !isScattered(quantity)
                    && (declared.contains(quantity) || !isSummedAlready(quantity))) {
                return local(quantity);
            }
            if (quantity.input() == null
                    && quantity.domain() == IndexSet.LINK
                    && at != Expr.At.HERE
                    && !rare
                    && !fields.large) {
                return reversed(quantity) + "[e]";
            }
            return quantity.input() == null
                    ? store(quantity) + "[" + position(quantity, at) + "]"
                    : entry(quantity.input().array(), quantity.input().unknown(), at);
        }

        String local(Quantity quantity) {
            if (fields.large && quantity.input() != null) {
                return entry(quantity.input().array(), quantity.input().unknown(), Expr.At.HERE);
            }
            String name = loops.variable(quantity, quantity.symbol().java(), domain);
            if (!declared.add(quantity)) {
                return name;
            }
            Expr definition = quantity.definition();
            if (definition instanceof Expr.Total total) {
                sum(total, quantity, name);
            } else if (definition == null) {
                add(loops.declaration(
                        name, entry(quantity.input().array(), quantity.input().unknown(), Expr.At.HERE)));
            } else if (held != null && isAtState(definition)) {
                if (!held.contains(quantity)) {
                    held.add(quantity);
                }
                String unlessHeld =
                        caller == null ? "" : "held == null ? " + caller.new Scope(domain).code(definition) + " : ";
                add(loops.declaration(name, unlessHeld + heldEntry(held.indexOf(quantity))));
            } else {
                add(loops.declaration(name, code(definition)));
            }
            return name;
        }

        private void sum(Expr.Total total, Quantity quantity, String name) {
            // The loops over nodes are lambdas, which can read only a variable that does not change.
            boolean copied = domain == IndexSet.WHOLE && fields.overNodes;
            String sum = copied ? loops.variable(List.of("sum", quantity), "sum", domain) : name;
            Scope inner = new Scope(total.over());
            inner.add(sum + " += " + inner.code(total.term()) + ";");
            add(loops.declaration(sum, "0"));
            statements.add(loops.within(domain, total.over(), inner.statements));
            if (copied) {
                add(loops.declaration(name, sum));
            }
        }

        private String gather(Expr.Neighbours neighbours) {
            String method =
                    switch (neighbours.gather()) {
                        case SUM -> "sum(i, ";
                        case SUM_TRANSPOSED -> "sumTransposed(i, ";
                        case CHANCE -> "chance(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_SLOPE -> "chanceSlope(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_CURVATURE -> "chanceCurvature(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_BY_RATE -> "chanceByRate(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_SLOPE_BY_RATE -> "chanceSlopeByRate(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_BY_RATE_TWICE -> "chanceByRateTwice(i, " + code(neighbours.rate()) + ", ";
                        case CHANCE_TRANSPOSED -> throw new IllegalStateException("it is filled for all nodes at once");
                    };
            return fields.layer(neighbours) + "." + method + arrays(neighbours.gathered()) + ")";
        }
    }

    /** Whether this gathers the state itself, and no direction. */
    private static boolean isAtState(Expr definition) {
        return definition instanceof Expr.Neighbours neighbours
                && neighbours.gathered().stream().allMatch(MethodBody::isOfState);
    }

    private static boolean isOfState(Quantity quantity) {
        return quantity.input() != null
                ? quantity.input().unknown().equals(quantity)
                : Algebra.quantities(quantity.definition()).allMatch(MethodBody::isOfState);
    }
}
