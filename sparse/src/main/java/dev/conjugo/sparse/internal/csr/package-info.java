/** Bare CSR and block CSR arrays, and the tests of their structure. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.csr;

import org.jspecify.annotations.NullMarked;
