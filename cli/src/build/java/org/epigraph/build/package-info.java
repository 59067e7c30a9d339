/** Steps of the build, which Maven runs from their source. They are no part of the product. */
package org.epigraph.build;
