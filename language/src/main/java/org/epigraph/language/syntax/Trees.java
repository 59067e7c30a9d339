package org.epigraph.language.syntax;

import java.util.Collection;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.ICompositeNode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.BuiltInFunction;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.CompartmentList;
import org.epigraph.language.ast.Declaration;
import org.epigraph.language.ast.Layer;
import org.epigraph.language.ast.LayerList;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.Observation;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.SchemeMember;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.ast.Use;

/** Queries on the syntax tree that its generated classes lack. */
public final class Trees {
    private Trees() {}

    public static List<Compartment> compartments(SchemeDecl scheme) {
        return ParsedFile.ofKind(scheme.getMembers(), CompartmentList.class).stream()
                .flatMap(list -> list.getCompartments().stream())
                .toList();
    }

    public static List<Layer> layers(SchemeDecl scheme) {
        return ParsedFile.ofKind(scheme.getMembers(), LayerList.class).stream()
                .flatMap(list -> list.getLayers().stream())
                .toList();
    }

    public static List<String> names(Collection<? extends Named> all) {
        return all.stream().map(Named::getName).toList();
    }

    /** Whether it has brackets. That follows from its target, or from its text while it is unresolved. */
    public static boolean isCalled(Use use) {
        if (!use.getArguments().isEmpty()) {
            return true;
        }
        EObject target = (EObject) use.eGet(AstPackage.Literals.USE__TARGET, false);
        ICompositeNode written = target == null || target.eIsProxy() ? NodeModelUtils.getNode(use) : null;
        return written == null
                ? use.getTarget() instanceof BuiltInFunction
                : written.getLastChild().getText().equals(")");
    }

    /** Whether it is a declaration or a statement, which begin a line. */
    public static boolean startsLine(EObject node) {
        return node instanceof Declaration
                || node instanceof SchemeMember
                || node instanceof Statement
                || node instanceof Observation;
    }
}
