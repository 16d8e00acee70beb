/**
 * A step of the build. The JVM generates code for each lambda, and for each record's {@code equals}
 * and {@code hashCode}, when a run first comes to it, and a class-data archive keeps little of
 * that. This package generates the code once, in the command line's jar. The libraries' jars stay
 * as javac made them, and both behave alike.
 */
@NullMarked
package org.flatroute.prelink;

import org.jspecify.annotations.NullMarked;
