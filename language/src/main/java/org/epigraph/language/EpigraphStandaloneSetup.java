package org.epigraph.language;

/** Makes {@code .epi} files known to EMF, and gives the language's services. */
public class EpigraphStandaloneSetup extends EpigraphStandaloneSetupGenerated {
    public static void doSetup() {
        new EpigraphStandaloneSetup().createInjectorAndDoEMFRegistration();
    }
}
