package org.epigraph.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. */
class LayeringTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.epigraph");

    private static void forbid(String users, String used) {
        noClasses()
                .that()
                .resideInAnyPackage(users.split(" ", -1))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(used.split(" ", -1))
                .check(PRODUCT);
    }

    /**
     * The release binds the two public packages to each other: a Model is a Definer, and a Definition takes a Network. A Definition also hands out its statements, whose rates hold its formulas. EMF
     * does the same to the two that it generates.
     */
    @Test
    void packagesFormNoCircle() {
        SliceAssignment packages = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return SliceIdentifier.of(type.getPackageName()
                        .replaceFirst("runtime\\.(spi|internal\\.declaration)", "runtime")
                        .replace("ast.impl", "ast"));
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        SlicesRuleDefinition.slices()
                .assignedFrom(packages)
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
    }

    @Test
    void anAnalysisNeverAsksWhichClosureItHas() {
        forbid(
                "..internal.analysis..",
                "..engine.equations.. ..engine.exact.. ..engine.stochastic.. ..engine.percolation..");
    }

    @Test
    void theRuntimeKnowsNothingOfTheLanguage() {
        forbid("org.epigraph.runtime..", "org.epigraph.language.. org.epigraph.cli.. org.eclipse.. picocli..");
    }

    @Test
    void theLanguageKnowsNoEditorOrCommand() {
        forbid(
                "..language.validation.. ..language.syntax.. ..language.scoping.. ..language.generator..",
                "..language.ide.. org.epigraph.cli.. org.eclipse.lsp4j..");
    }

    @Test
    void closuresAndTheGeneratorNeverSeeSyntax() {
        forbid(
                "..language.algebra.. ..language.closures.. ..language.model.. ..language.printing.. ..language.generator..",
                "..language.ast.. ..language.validation.. org.eclipse.emf.. org.antlr..");
    }

    @Test
    void theGeneratorAndThePrintersKnowNoParticularClosure() {
        forbid(
                "..language.generator.. ..language.printing..",
                "..closures.meanfield.. ..closures.pairs.. ..closures.branching.. ..closures.markov..");
    }

    @Test
    void numericalMethodsKnowNoModel() {
        forbid(
                "..internal.numerics..",
                "..internal.model.. ..internal.engine.. ..internal.analysis.. ..internal.graph..");
    }
}
