package org.epigraph.language.generator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.algebra.Quantity;
import org.epigraph.runtime.internal.support.Lists;
import org.epigraph.runtime.spi.Unknown.Domain;

/**
 * Lays out one method of the equations. Everything that a site needs is computed in that site's one loop; only what
 * other sites read gets a loop and an array of its own.
 */
final class MethodBody {
    private static final int TERMS_PER_STATEMENT = 16;

    private final ClassFields fields;
    private final boolean overNodes;

    /** The sums over neighbours that are read from {@code held}, in its order; null to compute them. */
    private final List<Quantity> held;

    private final Set<Quantity> stored = new HashSet<>();
    /** In a large class, the places in the array {@code value} that stand for local variables. */
    private final Map<Object, Integer> slots = new HashMap<>();

    private final Scope whole = new Scope(Domain.WHOLE);

    MethodBody(ClassFields fields, boolean overNodes, List<Quantity> held) {
        this.fields = fields;
        this.overNodes = overNodes;
        this.held = held;
    }

    List<Statement> statements() {
        return overNodes ? whole.statements : withValues(fitted(whole.statements));
    }

    private List<Statement> fitted(List<Statement> statements) {
        return fields.large ? MethodParts.of(statements) : statements;
    }

    private List<Statement> withValues(List<Statement> body) {
        return slots.isEmpty()
                ? body
                : Lists.join(List.of(Statement.line("double[] value = new double[" + slots.size() + "];")), body);
    }

    private String variable(Object thing, String wish) {
        return fields.large
                ? "value[" + slots.computeIfAbsent(thing, key -> slots.size()) + "]"
                : fields.names.of(thing, wish);
    }

    private String declaration(String variable, String value) {
        return (fields.large ? "" : "double ") + variable + " = " + value + ";";
    }

    /** Sets each unknown's entries of {@code out}. Flows are summed in the loop over nodes, if there is one. */
    void assign(Map<Quantity, Expr> values, List<Expr> flows) {
        for (Domain domain : Domain.values()) {
            Scope scope = domain == Domain.WHOLE ? whole : new Scope(domain);
            List<String> lines = new ArrayList<>();
            values.forEach((unknown, value) -> {
                if (unknown.domain() == domain) {
                    lines.add(entry("out", unknown, Expr.At.HERE) + " = " + scope.code(value) + ";");
                }
            });
            boolean tallies = domain == (overNodes ? Domain.SITE : Domain.WHOLE);
            for (int t = 0; tallies && t < flows.size(); t++) {
                lines.add((overNodes ? tally(t) + " += " : "flows[" + t + "] = ") + scope.code(flows.get(t)) + ";");
            }
            lines.forEach(scope::add);
            if (!lines.isEmpty() && domain != Domain.WHOLE) {
                whole.statements.add(tallies && !flows.isEmpty() ? talliedLoop(scope, flows.size()) : loop(scope));
            }
        }
    }

    /** Fills {@code held}. */
    void hold(List<Quantity> sums) {
        Scope scope = new Scope(Domain.SITE);
        sums.forEach(sum -> scope.add(heldEntry(sums.indexOf(sum)) + " = " + scope.code(sum.definition()) + ";"));
        whole.statements.add(loop(scope));
    }

    private String heldEntry(int number) {
        return "held[" + (number == 0 ? "" : (number == 1 ? "" : number + " * ") + fields.sites() + " + ") + "i]";
    }

    private String tally(int transition) {
        return variable(List.of("tally", transition), "total" + (transition + 1));
    }

    private Statement loop(Scope scope) {
        if (overNodes) {
            return new Statement("forSites((from, to) -> {", withValues(List.of(nodeLoop(scope))), "});");
        }
        return classLoop(
                "k", scope.domain == Domain.SITE ? scope.statements : List.of(classLoop("l", scope.statements)));
    }

    private Statement talliedLoop(Scope scope, int flows) {
        List<Statement> body = new ArrayList<>();
        IntStream.range(0, flows).forEach(t -> body.add(Statement.line(declaration(tally(t), "0"))));
        body.add(nodeLoop(scope));
        IntStream.range(0, flows).forEach(t -> body.add(Statement.line("sums[" + t + "] = " + tally(t) + ";")));
        return new Statement(
                "forSites(flows, 1.0 / " + fields.sites() + ", (from, to, sums) -> {", withValues(body), "});");
    }

    private Statement nodeLoop(Scope scope) {
        return counting("i", "from", "to", scope.statements);
    }

    private Statement classLoop(String index, List<Statement> body) {
        return counting(index, "0", fields.sites(), body);
    }

    private Statement counting(String index, String from, String to, List<Statement> body) {
        // A part of a method can read only variables that do not change.
        String counter = fields.large ? index + "Next" : index;
        List<Statement> copy =
                fields.large ? List.of(Statement.line("int " + index + " = " + counter + ";")) : List.of();
        return new Statement(
                "for (int " + counter + " = " + from + "; " + counter + " < " + to + "; " + counter + "++) {",
                Lists.join(copy, fitted(body)),
                "}");
    }

    private String index(Expr.At at) {
        return overNodes ? "i" : at == Expr.At.HERE ? "k" : "l";
    }

    private String entry(String array, Quantity unknown, Expr.At at) {
        String within =
                switch (unknown.domain()) {
                    case WHOLE -> "";
                    case SITE -> " + " + index(at);
                    case SITE_PAIR -> " + k * " + fields.sites() + " + l";
                };
        return array + "[" + fields.offset(unknown) + within + "]";
    }

    /** The array that holds a defined quantity at every site, filled before the loop that is being built. */
    private String store(Quantity quantity) {
        if (stored.add(quantity)) {
            Scope scope = new Scope(Domain.SITE);
            scope.add(fields.storage(quantity) + "[" + index(Expr.At.HERE) + "] = " + scope.local(quantity) + ";");
            whole.statements.add(loop(scope));
        }
        return fields.storage(quantity);
    }

    /** The statements for one site, one pair of sites, or the whole. */
    private final class Scope {
        private final Domain domain;
        private final List<Statement> statements = new ArrayList<>();
        private final Set<Quantity> declared = new HashSet<>();

        Scope(Domain domain) {
            this.domain = domain;
        }

        void add(String line) {
            statements.add(Statement.line(line));
        }

        String code(Expr formula) {
            return new JavaFormulas(this::special).print(formula);
        }

        private String special(Expr formula) {
            if (formula instanceof Expr.Ref ref) {
                return reference(ref.quantity(), ref.at());
            }
            if (formula instanceof Expr.Given given) {
                return switch (given.fact()) {
                    case MEAN_DEGREE -> fields.meanDegree(given.layer());
                    case DEGREE -> fields.layer(given.layer()) + ".degree(" + index(given.at()) + ")";
                    case WEIGHT -> fields.population() + ".weight(" + index(given.at()) + ")";
                    case SIZE -> fields.population() + ".size()";
                    case ANY_SIZE -> "1.0";
                };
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
            boolean cheap = formula instanceof Expr.Product;
            return !cheap
                            && Algebra.isFixed(formula)
                            && !Algebra.parameters(formula).isEmpty()
                    ? fields.fixed(formula)
                    : null;
        }

        private String summed(List<Expr> terms) {
            String total = variable(new Object(), "");
            for (int k = 0; k < terms.size(); k += TERMS_PER_STATEMENT) {
                add(total + (k == 0 ? " = " : " += ")
                        + code(Algebra.sum(terms.subList(k, Math.min(terms.size(), k + TERMS_PER_STATEMENT)))) + ";");
            }
            return total;
        }

        private String reference(Quantity quantity, Expr.At at) {
            if (quantity.domain() == Domain.WHOLE) {
                return whole.local(quantity);
            }
            if (quantity.domain() == domain) {
                return local(quantity);
            }
            return quantity.input() == null
                    ? store(quantity) + "[" + index(at) + "]"
                    : entry(quantity.input().array(), quantity.input().unknown(), at);
        }

        String local(Quantity quantity) {
            if (fields.large && quantity.input() != null) {
                return entry(quantity.input().array(), quantity.input().unknown(), Expr.At.HERE);
            }
            String name = variable(quantity, quantity.symbol().java());
            if (!declared.add(quantity)) {
                return name;
            }
            Expr definition = quantity.definition();
            if (definition instanceof Expr.Total total) {
                Scope inner = new Scope(domain == Domain.WHOLE ? Domain.SITE : Domain.SITE_PAIR);
                inner.add(name + " += " + inner.code(total.term()) + ";");
                add(declaration(name, "0"));
                statements.add(classLoop(domain == Domain.WHOLE ? "k" : "l", inner.statements));
            } else if (definition == null) {
                add(declaration(
                        name, entry(quantity.input().array(), quantity.input().unknown(), Expr.At.HERE)));
            } else if (held != null && isAtState(definition)) {
                if (!held.contains(quantity)) {
                    held.add(quantity);
                }
                add(declaration(name, heldEntry(held.indexOf(quantity))));
            } else {
                add(declaration(name, code(definition)));
            }
            return name;
        }

        private String gather(Expr.Neighbours neighbours) {
            String method =
                    switch (neighbours.gather()) {
                        case SUM -> "sum";
                        case CHANCE -> "chance";
                        case CHANCE_SLOPE -> "chanceSlope";
                        case CHANCE_CURVATURE -> "chanceCurvature";
                    };
            String rate = neighbours.gather() == Expr.Neighbours.Gather.SUM ? "" : code(neighbours.rate()) + ", ";
            String arrays = neighbours.gathered().stream()
                    .map(q -> q.input() == null
                            ? store(q) + ", 0"
                            : q.input().array() + ", " + fields.offset(q.input().unknown()))
                    .collect(Collectors.joining(", "));
            return fields.layer(neighbours.layer()) + "." + method + "(i, " + rate + arrays + ")";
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
                : Algebra.walk(quantity.definition())
                        .allMatch(part -> !(part instanceof Expr.Ref ref) || isOfState(ref.quantity()));
    }
}
