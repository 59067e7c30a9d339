package org.epigraph.language.validation.statements;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epigraph.language.algebra.Expr;
import org.epigraph.language.ast.ChangeStatement;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.closures.Situation;
import org.epigraph.language.model.NetworkTerm;
import org.epigraph.language.model.Setup;
import org.epigraph.language.scheme.CheckedScheme;
import org.epigraph.language.syntax.ParsedFile;
import org.epigraph.runtime.internal.declaration.Clock;
import org.epigraph.runtime.internal.graph.Contacts;
import org.epigraph.runtime.internal.support.Lists;

/** Checks the seeds and the changes of a model, or of the model within one of its scenarios. */
public final class CourseCheck {
    /** The network and the kind of time, which a scenario shares with its model. */
    public record Ground(
            Optional<Contacts> contacts, boolean networkKnown, Optional<NetworkTerm> network, Clock clock) {
        /** Null where a limit on contacts turns every weight into a chance, which the runtime checks. */
        public Contacts weights() {
            return clock.limitsContacts() ? null : contacts.orElse(null);
        }
    }

    public final InitialCheck initial;
    public final ChangeCheck changes;
    public final List<Setup> checkedSeeds;
    public final List<Setup> checkedChanges;

    final ModelScope scope;
    final Ground ground;
    final List<Statement> statements;
    final boolean ratesHold;

    public CourseCheck(ModelScope scope, Ground ground, List<Statement> statements, boolean ratesHold) {
        this.scope = scope;
        this.ground = ground;
        this.statements = statements;
        this.ratesHold = ratesHold;
        this.initial = new InitialCheck(scope, ground.contacts(), ground.networkKnown());
        ParsedFile.ofKind(statements, InitialStatement.class)
                .forEach(statement ->
                        initial.check(statement, scope.compartments.applyAsInt(scope.session.link(statement))));
        this.checkedSeeds = initial.finish();
        this.changes = new ChangeCheck(scope, ground.clock(), ground.network());
        this.checkedChanges =
                changes.check(ParsedFile.ofKind(statements, ChangeStatement.class), ground.weights(), ratesHold);
    }

    /** The compartments that a seed or a move puts someone in. */
    public List<Integer> filled() {
        return Lists.join(List.copyOf(initial.placed()), List.copyOf(changes.moves.targets));
    }

    public Situation situation(CheckedScheme scheme) {
        Optional<String> attribute = Stream.of(
                        scheme.terms(Expr.Attribute.class).stream(),
                        initial.attributesBeyondDegree(),
                        changes.moves.attributesBeyondDegree())
                .flatMap(Function.identity())
                .findFirst()
                .map(scope.attributes::written)
                .or(() -> scope.counts.firstByNode(
                        Stream.concat(scheme.moves().stream().map(CheckedScheme.Move::rate), changes.conditions())));
        return new Situation(
                scheme,
                ground.contacts(),
                ground.clock(),
                initial.isUniform(),
                changes.kinds,
                changes.moves.stated,
                attribute);
    }
}
