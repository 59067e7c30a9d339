/** Text files and workbooks as rows; dates, conditions on rows, series, and the calendar of a model. */
package org.epigraph.runtime.internal.table;
