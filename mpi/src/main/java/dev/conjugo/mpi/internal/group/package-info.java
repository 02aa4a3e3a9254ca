/** What ranks do together: reductions, exchanges, and agreeing on a failure. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.group;

import org.jspecify.annotations.NullMarked;
