/** Spreads work that splits by net or by place over threads, with the same result on any number. */
@NullMarked
package org.flatroute.internal.threads;

import org.jspecify.annotations.NullMarked;
