package org.epigraph.language.generator

import java.util.List

/** Prints the nested class that holds a closure's equations and their derivatives. */
package class EquationsTemplate {
	def static CharSequence print(EquationsPlan plan) '''
		/**
		 * «plan.assumption»
		 *
		 * <pre>
		 * «plan.equations.join("\n* ")»
		 * </pre>
		 */
		private static final class «plan.name» extends Equations {
			static final java.util.Set<Property> PROPERTIES = java.util.Set.of(«plan.properties.join(", ")»);
			«IF plan.listVariables.empty»
				static final List<Variable> VARIABLES = List.of(
						«plan.variables.join(",\n")»);
			«ELSE»
				static final List<Variable> VARIABLES = variables();

				private static List<Variable> variables() {
					List<Variable> all = new java.util.ArrayList<>();
					«statements(plan.listVariables)»
					return all;
				}
			«ENDIF»

			«FOR field : plan.fields»
				private final «field.type» «field.name»;
			«ENDFOR»

			«plan.name»(Population population, Parameters given) {
				super(population);
				«FOR field : plan.fields»
					this.«field.name» = «field.value»;
				«ENDFOR»
			}
			«IF !plan.heldSize.empty»

				@Override
				public int heldSize() {
					return «plan.heldSize»;
				}
			«ENDIF»
			«FOR method : plan.methods»

				@Override
				public «method.signature» {
					«statements(method.body)»
				}
			«ENDFOR»
		}
	'''

	private def static CharSequence statements(List<Statement> all) '''
		«FOR statement : all»
			«statement.opening»
			«IF !statement.closing.empty»
					«statements(statement.body)»
				«statement.closing»
			«ENDIF»
		«ENDFOR»
	'''
}
