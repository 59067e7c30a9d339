/** Runs a model's tasks on a Spark cluster. */
package org.epigraph.cluster;
