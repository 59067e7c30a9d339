package org.epigraph.language.scoping;

import com.google.common.collect.Maps;
import com.google.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.epigraph.language.ast.AnalysisCall;
import org.epigraph.language.ast.Argument;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.ast.BuiltInAnalysis;
import org.epigraph.language.ast.BuiltInClosure;
import org.epigraph.language.ast.BuiltInParameter;
import org.epigraph.language.ast.Call;
import org.epigraph.language.ast.ClosureCall;
import org.epigraph.language.ast.ClosureDecl;
import org.epigraph.language.ast.CompareStatement;
import org.epigraph.language.ast.Compartment;
import org.epigraph.language.ast.Constant;
import org.epigraph.language.ast.DistributionForm;
import org.epigraph.language.ast.FitStatement;
import org.epigraph.language.ast.Formal;
import org.epigraph.language.ast.InitialStatement;
import org.epigraph.language.ast.Layer;
import org.epigraph.language.ast.ModelDecl;
import org.epigraph.language.ast.Named;
import org.epigraph.language.ast.NetworkDecl;
import org.epigraph.language.ast.NetworkForm;
import org.epigraph.language.ast.NumericFunction;
import org.epigraph.language.ast.Observation;
import org.epigraph.language.ast.OptimumStatement;
import org.epigraph.language.ast.OutputFunction;
import org.epigraph.language.ast.OutputStatement;
import org.epigraph.language.ast.Parameter;
import org.epigraph.language.ast.ParameterDecl;
import org.epigraph.language.ast.Placement;
import org.epigraph.language.ast.PriorForm;
import org.epigraph.language.ast.PriorStatement;
import org.epigraph.language.ast.SchemeCall;
import org.epigraph.language.ast.SchemeDecl;
import org.epigraph.language.ast.SeriesForm;
import org.epigraph.language.ast.SourceFile;
import org.epigraph.language.ast.Statement;
import org.epigraph.language.ast.TableForm;
import org.epigraph.language.ast.Use;
import org.epigraph.language.syntax.Trees;
import org.epigraph.runtime.internal.analysis.Analyses;
import org.epigraph.runtime.internal.graph.forms.Form;
import org.epigraph.runtime.internal.graph.forms.Option;
import org.epigraph.runtime.internal.support.Lists;

/** The rules for what a name means. Names of different kinds never hide one another, so each place seeks one kind. */
public final class EpigraphScopeProvider implements IScopeProvider {
    private final NameTables tables;

    @Inject
    EpigraphScopeProvider(NameTables tables) {
        this.tables = tables;
    }

    @Override
    public NameScope getScope(EObject context, EReference reference) {
        if (context instanceof Use use && reference.equals(AstPackage.Literals.USE__TARGET)) {
            return Trees.isCalled(use) ? functions(use) : values(use);
        }
        if (reference.equals(AstPackage.Literals.ARGUMENT__PARAMETER)) {
            return arguments(EcoreUtil2.getContainerOfType(context, Call.class));
        }
        return switch (reference.getEReferenceType().getClassifierID()) {
            case AstPackage.SCHEME_DECL -> schemes(context);
            case AstPackage.CLOSURE ->
                scope("closure", tables.inFiles(context, ClosureDecl.class), builtInClosures(context));
            case AstPackage.BUILT_IN_CLOSURE -> scope("closure", builtInClosures(context));
            case AstPackage.BUILT_IN_ANALYSIS -> scope("analysis", tables.inLibrary(context, BuiltInAnalysis.class));
            case AstPackage.COMPARTMENT -> scope("compartment", compartments(context));
            case AstPackage.LAYER -> scope("layer", tables.in(owner(context), Layer.class));
            default -> scope("parameter", parameters(context));
        };
    }

    /** The declarations of one kind in a file and, but for models, its imports. Of two with one name, the earlier wins. */
    public NameScope declared(SourceFile file, Class<? extends Named> kind) {
        return scope("declaration", kind == ModelDecl.class ? tables.in(file, kind) : tables.inFiles(file, kind));
    }

    /** A file's own scheme wins over a built-in one. */
    private NameScope schemes(EObject context) {
        return scope("scheme", tables.inFiles(context, SchemeDecl.class), tables.inLibrary(context, SchemeDecl.class));
    }

    /** A share in a parameter of the file may be meant for any scheme; those of the file's models come first. */
    private List<Map<String, Named>> compartments(EObject context) {
        ModelDecl model = EcoreUtil2.getContainerOfType(context, ModelDecl.class);
        if (owner(context) != null || model != null) {
            return tables.in(
                    model == null || model.getScheme() == null
                            ? owner(context)
                            : model.getScheme().getTarget(),
                    Compartment.class);
        }
        Stream<SchemeDecl> used =
                EcoreUtil2.typeSelect(EcoreUtil.getRootContainer(context).eContents(), ModelDecl.class).stream()
                        .map(ModelDecl::getScheme)
                        .filter(Objects::nonNull)
                        .map(SchemeCall::getTarget);
        return Stream.concat(used, schemes(context).visible().values().stream())
                .flatMap(scheme -> tables.in(scheme, Compartment.class).stream())
                .toList();
    }

    private List<Map<String, Named>> builtInClosures(EObject context) {
        boolean listed = EcoreUtil2.getContainerOfType(context, CompareStatement.class) != null;
        return only(tables.inLibrary(context, BuiltInClosure.class), name -> listed || !name.equals(BuiltIns.ALL));
    }

    private NameScope arguments(Call call) {
        EObject callee = call instanceof SchemeCall scheme
                ? scheme.getTarget()
                : call instanceof ClosureCall closure
                        ? closure.getTarget()
                        : call instanceof AnalysisCall analysis
                                ? analysis.getTarget()
                                : call instanceof Use use ? use.getTarget() : null;
        return scope("argument", tables.in(callee, Parameter.class));
    }

    private NameScope functions(Use use) {
        if (use.eContainer() instanceof PriorStatement) {
            return scope("prior", tables.inLibrary(use, PriorForm.class));
        }
        if (use.eContainer() instanceof Observation || use.eContainer() instanceof FitStatement) {
            return use.eContainer() instanceof Observation
                    ? scope("distribution", tables.inLibrary(use, DistributionForm.class))
                    : scope("form of table", tables.inLibrary(use, TableForm.class));
        }
        if (expected(use) == Option.Type.NETWORK) {
            return scope("network form", tables.inLibrary(use, NetworkForm.class));
        }
        return scope(
                "function",
                Lists.join(tables.inLibrary(use, NumericFunction.class), tables.inLibrary(use, SeriesForm.class)),
                use.eContainer() instanceof InitialStatement
                        ? tables.inLibrary(use, Placement.class)
                        : isInGoal(use) ? tables.inLibrary(use, OutputFunction.class) : List.of());
    }

    private static boolean isInGoal(Use use) {
        return EcoreUtil2.getContainerOfType(use, OptimumStatement.class) != null;
    }

    /** Those of the model around a place, and of the model that its statements are added to. */
    private List<Map<String, Named>> outputs(EObject context) {
        Statement statement = EcoreUtil2.getContainerOfType(context, Statement.class);
        return Stream.iterate(
                        EcoreUtil2.getContainerOfType(statement, ModelDecl.class), Objects::nonNull, Addition::targetOf)
                .flatMap(model -> tables.in(model, OutputStatement.class).stream())
                .toList();
    }

    private NameScope values(Use use) {
        if (use.eContainer().eContainer() instanceof Use call && call.getTarget() instanceof OutputFunction) {
            return scope("output", outputs(use));
        }
        return switch (expected(use)) {
            case NETWORK -> scope("network", tables.inFiles(use, NetworkDecl.class));
            case FLAG -> scope("truth value", constants(use, BuiltIns.TRUE, BuiltIns.FALSE));
            case COLUMN -> scope("parameter", constants(use, BuiltIns.NONE), parameters(use));
            case WHOLE, COUNT, NUMBER, AMOUNT, TEXT, CONDITION ->
                scope(
                        "parameter",
                        Lists.join(parameters(use), outputs(use)),
                        Lists.join(
                                constants(use, BuiltIns.PI, BuiltIns.TIME, BuiltIns.PEOPLE),
                                isInGoal(use) ? constants(use, BuiltIns.R0, BuiltIns.SIZE) : List.of()));
        };
    }

    private static Option.Type expected(Use use) {
        if (use.eContainer() instanceof NetworkDecl || use.eContainer() instanceof ModelDecl) {
            return Option.Type.NETWORK;
        }
        if (use.eContainer() instanceof Argument argument
                && argument.eContainer() instanceof Use call
                && call.getTarget() instanceof NetworkForm form) {
            return form.getName().equals(Form.LAYERS)
                    ? Option.Type.NETWORK
                    : Optional.ofNullable(argument.getParameter())
                            .flatMap(option ->
                                    BuiltIns.type(BuiltIns.implementation(form).options(), option.getName()))
                            .orElse(Option.Type.NUMBER);
        }
        if (use.eContainer() instanceof Argument argument
                && argument.eContainer() instanceof Use call
                && (call.getTarget() instanceof SeriesForm || call.getTarget() instanceof TableForm)
                && argument.getParameter() != null) {
            return BuiltIns.type(Form.SERIES.options(), argument.getParameter().getName())
                    .orElse(Option.Type.NUMBER);
        }
        if (use.eContainer() instanceof Argument argument
                && argument.eContainer() instanceof AnalysisCall call
                && argument.getParameter() != null) {
            return Analyses.named(call.getTarget().getName())
                    .flatMap(analysis -> BuiltIns.type(
                            BuiltIns.options(analysis), argument.getParameter().getName()))
                    .orElse(Option.Type.NUMBER);
        }
        return Option.Type.NUMBER;
    }

    private List<Map<String, Named>> constants(EObject context, String... names) {
        return only(tables.inLibrary(context, Constant.class), List.of(names)::contains);
    }

    /** The parameters in scope. Those of the scheme or closure hide those of the files. */
    private List<Map<String, Named>> parameters(EObject context) {
        EObject owner = owner(context);
        List<Map<String, Named>> own = tables.in(owner, Parameter.class);
        Formal defaulted = EcoreUtil2.getContainerOfType(context, Formal.class);
        if (defaulted != null) {
            // In its own default, a name means the file's parameter.
            own = only(own, name -> !name.equals(defaulted.getName()));
        } else if (owner instanceof ClosureDecl) {
            own = Lists.join(own, tables.inLibrary(context, BuiltInParameter.class));
        }
        return Lists.join(own, tables.inFiles(context, ParameterDecl.class));
    }

    /** The scheme or closure whose own names a place can use, if any. The head of a model can use none. */
    private static EObject owner(EObject context) {
        for (EObject node = context; node != null; node = node.eContainer()) {
            if (node instanceof SchemeDecl || node instanceof ClosureDecl) {
                return node;
            }
            if (node instanceof Statement && node.eContainer() instanceof ModelDecl model) {
                return model.getScheme() == null ? null : model.getScheme().getTarget();
            }
        }
        return null;
    }

    private static List<Map<String, Named>> only(List<Map<String, Named>> all, Predicate<String> kept) {
        return all.stream().map(table -> Maps.filterKeys(table, kept::test)).toList();
    }

    private static NameScope scope(String kind, List<Map<String, Named>> tables) {
        return new NameScope(kind, tables);
    }

    private static NameScope scope(String kind, List<Map<String, Named>> first, List<Map<String, Named>> then) {
        return new NameScope(kind, Lists.join(first, then));
    }
}
