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
		private static final class «plan.name» extends Dynamics {
			«IF plan.listUnknowns.empty»
				static final List<Unknown> UNKNOWNS = List.of(
						«plan.unknowns.join(",\n")»);
			«ELSE»
				static final List<Unknown> UNKNOWNS = unknowns();

				private static List<Unknown> unknowns() {
					List<Unknown> all = new java.util.ArrayList<>();
					«statements(plan.listUnknowns)»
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

			«method("evaluate(double[] x, double[] out, double[] flows)", plan.evaluate)»
			«IF !plan.heldSize.empty»

				@Override
				public int heldSize() {
					return «plan.heldSize»;
				}

				«method("hold(double[] x, double[] held)", plan.hold)»
			«ENDIF»

			«method("jacobianProduct(double[] x, double[] held, double[] own, double[] others, double[] out)", plan.jacobianProduct)»

			«method("curvature(double[] x, double[] v, double[] out)", plan.curvature)»
		}
	'''

	private def static CharSequence method(String signature, List<Statement> body) '''
		@Override
		public void «signature» {
			«statements(body)»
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
