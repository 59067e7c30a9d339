/** The live view, which reruns a model as its text or its sliders change. */
package org.epigraph.cli.live;
