package org.epigraph.language.generator

/** Prints a model's class. All decisions were made in its plan. */
class ModelTemplate {
	def static CharSequence print(ModelPlan plan) '''
		«JavaGenerator.MARK» Change the model file, not this one.
		package «plan.packageName»;

		«FOR type : plan.imports»
			import «type»;
		«ENDFOR»

		/**
		 * «plan.title»
		«IF !plan.comment.empty»
			«" "»*
			«" "»* <p>«plan.comment.join("\n * ")»
		«ENDIF»
		 */
		public final class «plan.name» extends Model<«plan.name»> {
			/** The model as its file declares it. */
			public «plan.name»() {
				super(«plan.name»::new);
			}
			«FOR parameter : plan.parameters»

				«setter(plan, parameter)»
			«ENDFOR»

			«define(plan)»
			«FOR equations : plan.equations»

				«EquationsTemplate.print(equations)»
			«ENDFOR»
		}
	'''

	private def static CharSequence setter(ModelPlan plan, ModelPlan.ParameterPlan parameter) '''
		/** Returns a copy with another value of «parameter.description». */
		public «plan.name» «parameter.setter»(double value) {
			return with(«parameter.key», value);
		}
	'''

	private def static CharSequence define(ModelPlan plan) '''
		@Override
		public Definition define(Parameters given) {
			«FOR parameter : plan.parameters»
				double «parameter.variable» = given.define(«parameter.key», «parameter.value»);
			«ENDFOR»
			return «plan.header»
					.«plan.calls.join("\n.")»;
		}
	'''
}
