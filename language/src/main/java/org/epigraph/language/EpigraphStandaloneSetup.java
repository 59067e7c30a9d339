package org.epigraph.language;

import com.google.inject.Injector;
import org.eclipse.emf.ecore.EValidator;
import org.epigraph.language.ast.AstPackage;
import org.epigraph.language.validation.EpigraphEValidator;

/** Makes {@code .epi} files known to EMF, and gives the language's services. */
public class EpigraphStandaloneSetup extends EpigraphStandaloneSetupGenerated {
    public static void doSetup() {
        new EpigraphStandaloneSetup().createInjectorAndDoEMFRegistration();
    }

    @Override
    public void register(Injector injector) {
        super.register(injector);
        EValidator.Registry.INSTANCE.put(AstPackage.eINSTANCE, injector.getInstance(EpigraphEValidator.class));
    }
}
