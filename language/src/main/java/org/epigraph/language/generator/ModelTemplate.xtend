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

			«FOR compartment : plan.compartments»
				«seeders(plan, compartment)»
				
			«ENDFOR»
			/** Runs the analyses that the model file asks for; {@code --help} lists the options. */
			public static void main(String[] arguments) {
				new «plan.name»().runAsCommand(arguments);
			}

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

	private def static CharSequence seeders(ModelPlan plan, ModelPlan.CompartmentPlan compartment) '''
		/** Returns a copy that starts with this share of every node in «compartment.description». */
		public «plan.name» «compartment.setter»(double share) {
			return withInitial(«compartment.key», share);
		}

		/** Returns a copy that starts with these nodes in «compartment.description». */
		public «plan.name» «compartment.setter»(String... nodes) {
			return withInitialNodes(«compartment.key», nodes);
		}
	'''

	private def static CharSequence define(ModelPlan plan) '''
		@Override
		public Definition define(Parameters given) {
			«IF !plan.people.empty»
				double «plan.people» = given.get(Parameters.PEOPLE);
			«ENDIF»
			«FOR parameter : plan.parameters»
				double «parameter.variable» = given.define(«parameter.key», «parameter.value»);
			«ENDFOR»
			«FOR line : plan.formulas»
				«line»
			«ENDFOR»
			return «plan.header»
					.«plan.calls.join("\n.")»;
		}
	'''
}
