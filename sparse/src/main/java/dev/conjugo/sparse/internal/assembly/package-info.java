/** Builds CSR arrays from callers' entries and meshes. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.assembly;

import org.jspecify.annotations.NullMarked;
