/** What generated classes call. It is kept so that they keep compiling; programs written by hand do not need it. */
package org.epigraph.runtime.spi;
