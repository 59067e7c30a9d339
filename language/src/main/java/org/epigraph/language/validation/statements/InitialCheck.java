package org.epigraph.language.validation.statements;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Algebra;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.Placement;
import org.epigraph.language.ast.Term;
import org.epigraph.language.ast.TextLiteral;
import org.epigraph.language.ast.Use;
import org.epigraph.language.diagnostics.AttributeProblems;
import org.epigraph.language.diagnostics.Code;
import org.epigraph.language.diagnostics.ModelProblems;
import org.epigraph.language.diagnostics.NameProblems;
import org.epigraph.language.diagnostics.Problem;
import org.epigraph.language.diagnostics.StudyProblems;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scoping.BuiltIns;
import org.epigraph.language.validation.context.Arguments;
import org.epigraph.language.validation.context.Session;
import org.epigraph.runtime.EpigraphException;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.graph.NodeData;
import org.epigraph.runtime.internal.graph.NodeNames;
import org.epigraph.runtime.internal.graph.NodeValues;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.model.Rules;
import org.epigraph.runtime.internal.model.Seeding;
import org.epigraph.runtime.internal.numerics.linear.Vectors;
import org.epigraph.runtime.internal.scheme.Scheme;
import org.epigraph.runtime.internal.support.Faults;

/** Checks a model's {@code initial} statements. */
public final class InitialCheck {

    private static final int MAX_NAMED = 5_000;

    private final ModelScope scope;
    private final Session session;
    private final Optional<Contacts> contacts;
    private final boolean networkKnown;
    private final List<Setup> checked = new ArrayList<>();
    private final Set<Integer> placed = new TreeSet<>();
    private final Set<Integer> occupied = new TreeSet<>(Set.of(0));
    private final Set<String> stated = new HashSet<>();
    private final Map<String, String> named = new HashMap<>();
    private final Map<Integer, Double> byDegree = new TreeMap<>();
    private final Map<Integer, Expr> byNode = new TreeMap<>();

    private final Map<Integer, double[]> inGroups = new TreeMap<>();
    private final SortedMap<Integer, Integer> namedNodes = new TreeMap<>();
    private Expr firstShare;

    /** The sum of the uniform shares, without the first compartment's. */
    private double total;

    private InitialStatement lastShare;
    private InitialStatement firstCompartment;
    private boolean faulty;

    public InitialCheck(ModelScope scope, Optional<Contacts> contacts, boolean networkKnown) {
        this.scope = scope;
        this.session = scope.session;
        this.contacts = contacts;
        this.networkKnown = networkKnown;
    }

    /** {@code compartment} is -1 if it is not known. */
    public void check(InitialStatement statement, int compartment) {
        String name = session.link(statement).text();
        String function = statement.getValue() instanceof Use use && use.getTarget() instanceof Placement placement
                ? placement.getName()
                : "";
        placed.add(compartment);
        faulty |= compartment < 0 || (statement.isCounted() && !networkKnown);
        faulty |= session.sound(() -> {
                    if (statement.getPlace() != null) {
                        peopleInGroups(statement, compartment);
                    } else if (function.equals(BuiltIns.NODES) && !statement.isCounted()) {
                        nodes((Use) statement.getValue(), name, compartment);
                    } else if (!stated.add(name)) {
                        session.report(statement, ModelProblems.repeated("initial " + name));
                    } else if (statement.isCounted()) {
                        people(statement, compartment);
                    } else if (function.equals(Form.DEGREES)) {
                        lastShare = statement;
                        degrees((Use) statement.getValue(), name, compartment);
                    } else {
                        lastShare = statement;
                        firstCompartment = compartment == 0 ? statement : firstCompartment;
                        scope.varying(statement.getValue(), false).ifPresent(formula -> {
                            if (Algebra.attributes(formula).isEmpty()) {
                                uniform(statement, compartment);
                            } else {
                                byNode(statement, formula, compartment);
                            }
                        });
                    }
                    return true;
                })
                .isEmpty();
    }

    /** A count with a parameter in it may be fitted or swept, so it need not be whole. */
    private Optional<ModelScope.Valued> count(InitialStatement statement) {
        Term term = statement.getValue();
        Optional<ModelScope.Valued> count = scope.number(term);
        if (count.isPresent() && Algebra.parameters(count.get().formula()).isEmpty()) {
            double value = count.get().value();
            if (value > 0 && Math.abs(value - Math.rint(value)) > 1e-12 * value) {
                session.report(
                        term, StudyProblems.partOfAPerson(session.span(term).text()));
            }
        }
        return count;
    }

    private void people(InitialStatement statement, int compartment) {
        count(statement)
                .filter(count -> networkKnown)
                .ifPresent(count -> session.holds(statement.getValue(), Code.BAD_SHARE, () -> {
                    double share = Seeding.shareOf(count.value(), contacts.orElse(null), Set.of());
                    lastShare = statement;
                    if (compartment == 0) {
                        firstCompartment = statement;
                        firstShare = Algebra.number(share);
                    } else {
                        total += share;
                        place(statement, compartment, count, List.of());
                    }
                }));
    }

    private void place(InitialStatement statement, int compartment, ModelScope.Valued count, List<String> groups) {
        if (count.value() > 0) {
            occupied.add(compartment);
        }
        checked.add(new Setup.InitialPeople(session.link(statement).text(), count.formula(), groups));
    }

    private void peopleInGroups(InitialStatement statement, int compartment) {
        Optional<ModelScope.Valued> count = count(statement);
        if (compartment == 0) {
            session.report(
                    statement,
                    StudyProblems.peopleInFirst(session.link(statement).text()));
        } else if (scope.attributes.lacksGroups()) {
            session.report(statement.getPlace(), StudyProblems.peopleInNodes());
        } else {
            Optional<List<String>> groups = session.sound(() -> names(statement.getPlace()));
            if (count.isPresent() && groups.isPresent() && contacts.orElse(null) instanceof Contacts.Graph graph) {

                session.holds(
                        statement.getValue(),
                        Code.BAD_SHARE,
                        () -> Vectors.addScaled(
                                inGroups.computeIfAbsent(
                                        compartment,
                                        key -> new double[graph.nodes().size()]),
                                1,
                                Seeding.inGroups(count.get().value(), groups.get(), graph, namedNodes.keySet())));
                lastShare = statement;
                place(statement, compartment, count.get(), groups.get());
            }
        }
    }

    private void uniform(InitialStatement statement, int compartment) {
        share(statement.getValue(), compartment).ifPresent(share -> {
            total += compartment == 0 ? 0 : share.value();
            firstShare = compartment == 0 ? share.formula() : firstShare;
            state(statement, compartment, share.formula());
        });
    }

    private void byNode(InitialStatement statement, Expr formula, int compartment) {
        if (scope.attributes.check(formula, Optional.of("an initial share")) && compartment >= 0) {
            byNode.put(compartment, formula);
            firstShare = compartment == 0 ? formula : firstShare;
            occupied.add(compartment);
            state(statement, compartment, formula);
        }
    }

    /** The first compartment takes the rest anyway, also when an analysis varies the other shares. */
    private void state(InitialStatement statement, int compartment, Expr share) {
        if (compartment != 0) {
            checked.add(new Setup.InitialShare(session.link(statement).text(), share));
        }
    }

    private Optional<ModelScope.Valued> share(Term term, int compartment) {
        Optional<ModelScope.Valued> share = scope.number(term);
        Optional<EpigraphException> fault = share.flatMap(known -> Faults.of(() -> Rules.share(known.value())));
        if (fault.isPresent()) {
            boolean mayBeCount =
                    term.eContainer() instanceof InitialStatement && share.get().value() > 1;
            session.report(
                    term,
                    mayBeCount
                            ? StudyProblems.countAsShare(
                                    fault.get().getMessage(), session.span(term).text())
                            : Problem.of(fault.get(), Code.BAD_SHARE));
            return Optional.empty();
        }
        share.filter(known -> known.value() > 0).ifPresent(any -> occupied.add(compartment));
        return share;
    }

    /** The names in {@code nodes(...)}, each in its place; none if it is not written so. */
    private List<String> names(Use use) {
        boolean wellFormed = session.follow(session.link(use))
                        .filter(target -> target.getName().equals(BuiltIns.NODES))
                        .isPresent()
                && !use.getArguments().isEmpty()
                && use.getArguments().stream()
                        .allMatch(argument -> Arguments.isBare(argument) && argument.getValue() instanceof TextLiteral);
        Optional<NodeNames> nodes = nodeNames();
        if (!wellFormed || named.size() + use.getArguments().size() > MAX_NAMED || (nodes.isEmpty() && networkKnown)) {
            session.report(
                    use,
                    !wellFormed
                            ? NameProblems.wrongShape("nodes", "nodes(\"ann\", \"7\"), with each name in quotes")
                            : nodes.isEmpty()
                                    ? ModelProblems.needsNetwork("nodes", "a graph")
                                    : NameProblems.tooMany("named nodes", MAX_NAMED));
            return List.of();
        }
        List<String> listed = new ArrayList<>();
        for (Argument argument : use.getArguments()) {
            String name = Normalizer.normalize(((TextLiteral) argument.getValue()).getValue(), Normalizer.Form.NFC);
            if (nodes.isPresent() && nodes.get().find(name) < 0) {
                session.report(
                        argument, ModelProblems.unknownNode(name, nodes.get().all()));
            }
            listed.add(name);
        }
        return listed;
    }

    private Optional<NodeNames> nodeNames() {
        return contacts.filter(Contacts.Graph.class::isInstance).map(graph -> ((Contacts.Graph) graph).nodes());
    }

    private void nodes(Use use, String compartmentName, int compartment) {
        List<String> listed = names(use);
        if (listed.isEmpty()) {
            return;
        }
        for (int k = 0; k < listed.size(); k++) {
            String name = listed.get(k);
            if (named.putIfAbsent(name, compartmentName) != null) {
                session.report(use.getArguments().get(k), ModelProblems.nodeTwice(name, named.get(name)));
            }
            nodeNames()
                    .filter(all -> all.find(name) >= 0)
                    .ifPresent(all -> namedNodes.put(all.find(name), compartment));
        }
        if (contacts.orElse(null) instanceof Contacts.Graph graph && graph.hasSizes()) {
            listed.stream()
                    .filter(name -> graph.nodes().find(name) >= 0
                            && graph.size(graph.nodes().find(name)) != 1)
                    .findFirst()
                    .ifPresent(name -> session.report(
                            use,
                            AttributeProblems.wholeGroup(
                                    name, graph.size(graph.nodes().find(name)), compartmentName)));
        }
        occupied.add(compartment);
        checked.add(new Setup.InitialNodes(compartmentName, listed));
    }

    private void degrees(Use use, String compartmentName, int compartment) {
        session.follow(session.link(use));
        if (use.getArguments().isEmpty()
                || use.getArguments().stream()
                        .anyMatch(
                                argument -> Arguments.degree(session, argument).isEmpty())) {
            session.report(use, NameProblems.wrongShape("degrees", "degrees(2: 0.1, 3: 0.5), with whole degrees"));
            return;
        }
        if (contacts.isEmpty() && networkKnown) {
            session.report(use, ModelProblems.needsNetwork("degrees", "a network"));
        }
        Optional<BitSet> occurring = contacts.map(Contacts::totalDegrees);
        Map<Integer, Argument> seen = new HashMap<>();
        for (Argument argument : use.getArguments()) {
            int degree = Arguments.degree(session, argument).getAsInt();
            if (seen.putIfAbsent(degree, argument) != null) {
                session.report(argument, NameProblems.duplicate("degree", "" + degree, session.span(seen.get(degree))));
            } else if (occurring.isPresent()) {
                session.holds(argument.getKey(), Code.BAD_SHARE, () -> Rules.degreeOccurs(degree, occurring.get()));
            }
            share(argument.getValue(), compartment).ifPresent(share -> {
                byDegree.merge(degree, share.value(), Double::sum);
                checked.add(new Setup.InitialAtDegree(compartmentName, degree, share.formula()));
            });
        }
    }

    public List<Setup> finish() {
        Optional<Map.Entry<Integer, Double>> fullest =
                byDegree.entrySet().stream().max(Map.Entry.comparingByValue());
        double largest = total + fullest.map(Map.Entry::getValue).orElse(0.0);
        String where = fullest.map(entry -> " of degree " + entry.getKey()).orElse("");
        if (!session.holds(lastShare, Code.BAD_SHARE, () -> Rules.sumOfShares(largest, where))
                || faulty
                || scope.values.isEmpty()) {
            return checked;
        }
        if (!byNode.isEmpty() || !inGroups.isEmpty()) {
            session.holds(lastShare, Code.BAD_SHARE, this::checkEachNode);
        } else if (firstShare != null) {
            double all = total + scope.values.get().applyAsDouble(firstShare);
            session.holds(firstCompartment, Code.BAD_SHARE, () -> {
                Rules.sumOfShares(all + largest - total, where);
                Rules.firstShare(session.link(firstCompartment).text(), all);
            });
        }
        return checked;
    }

    private void checkEachNode() {
        // On a large network the run checks the shares instead. It never sees the first compartment's, so that one is
        // always checked here.
        if (firstShare == null && !scope.attributes.isQuick(false)) {
            return;
        }
        NodeValues people = scope.attributes.people();
        Scheme scheme = scope.scheme.orElseThrow().structure();
        DoubleFunction<double[]> leaving = taken -> IntStream.range(0, scheme.size())
                .mapToDouble(c -> c == 0 ? 1 - taken : 0)
                .toArray();
        Seeding rest = new Seeding(leaving.apply(total), new TreeMap<>(), namedNodes, new TreeMap<>());
        byDegree.forEach((degree, share) -> rest.byDegree().put(degree, leaving.apply(total + share)));
        Map<Integer, Expr> all = new TreeMap<>(byNode);
        Optional.ofNullable(firstShare).ifPresent(share -> all.put(0, share));
        Map<Integer, double[]> tables = new TreeMap<>();
        all.forEach((compartment, share) ->
                tables.put(compartment, people.table(AttributeCheck.at(share, scope.values.orElseThrow()))));
        inGroups.forEach((compartment, shares) ->
                Vectors.addScaled(tables.computeIfAbsent(compartment, key -> new double[shares.length]), 1, shares));
        rest.with(scheme, tables, people);
        tables.forEach((compartment, table) -> {
            if (compartment > 0
                    && Arrays.stream(table).noneMatch(share -> share > 0)
                    && !namedNodes.containsValue(compartment)) {
                occupied.remove(compartment);
            }
        });
    }

    public Stream<Expr.Attribute> attributesBeyondDegree() {
        return byNode.values().stream()
                .flatMap(share -> Algebra.attributes(share).stream())
                .filter(attribute -> !attribute.name().equals(NodeData.DEGREE));
    }

    /** The compartments that some statement names. */
    public Set<Integer> placed() {
        return placed;
    }

    public boolean isOccupied(int compartment) {
        return occupied.contains(compartment);
    }

    /** Whether it is certain that nobody starts infected. */
    public boolean seedsNobody(Scheme scheme) {
        return !faulty && occupied.stream().noneMatch(scheme::isInfected);
    }

    public boolean isUniform() {
        return named.isEmpty() && byDegree.isEmpty() && byNode.isEmpty() && inGroups.isEmpty();
    }
}
