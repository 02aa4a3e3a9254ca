package dev.conjugo;

import dev.conjugo.internal.minimize.Descent;
import dev.conjugo.internal.minimize.DescentOptions;
import dev.conjugo.internal.minimize.objective.UserFunction;
import dev.conjugo.minimize.MinimizeResult;

/**
 * A minimiser of one smooth function, from any number of starts.
 *
 * <pre>{@code
 * Minimizer minimizer = Minimizer.builder().gradientTolerance(1e-8).prepare(objective);
 * MinimizeResult result = minimizer.minimize(x0);
 * }</pre>
 *
 * <p>It is immutable, so threads may share it if they may share its callbacks. It holds no threads between calls. A
 * failure to converge is a status in the result. Misuse throws {@link IllegalArgumentException} before the objective is
 * called, and whatever a callback throws reaches the caller.
 */
public final class Minimizer {
    private final DescentOptions options;
    private final UserFunction source;

    Minimizer(DescentOptions options, UserFunction source) {
        this.options = options;
        this.source = source;
    }

    /** Returns a builder with the defaults. */
    public static MinimizerBuilder builder() {
        return new MinimizerBuilder();
    }

    /**
     * Looks for a local minimum from {@code x0}, which is not changed.
     *
     * @throws IllegalArgumentException if x0 is empty, is not finite, does not fit the bounds or the sparse Hessian, or is too long for
     *     a dense method
     */
    public MinimizeResult minimize(double[] x0) {
        return Descent.minimize(options, source, x0);
    }
}
