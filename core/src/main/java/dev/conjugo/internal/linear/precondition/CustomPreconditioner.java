package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Numbering;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The caller's own preconditioner, in the caller's numbering. z is zeroed first, in case the caller adds to it. */
public final class CustomPreconditioner implements PreparedPreconditioner {
    /** One of Conjugo's own, which can run on the threads of the solver that uses it. */
    public interface OnThreads extends Preconditioner {
        void apply(double[] r, double[] z, @Nullable Executor callers);
    }

    private final Preconditioner callers;
    private final VectorSpace space;
    private final Numbering numbering;
    private final double sign;
    private final double[] callersR;
    private final double[] callersZ;

    private CustomPreconditioner(Preconditioner callers, LinearSystem system) {
        Unknowns unknowns = system.unknowns();
        this.sign = system.sign();
        this.callers = callers;
        this.space = unknowns.space();
        this.numbering = unknowns.numbering();
        this.callersR = new double[numbering.isReordered() ? space.size() : 0];
        this.callersZ = new double[callersR.length];
    }

    @Override
    public void apply(double[] r, double[] z) {
        if (numbering.isReordered()) {
            numbering.toCallers(r, callersR);
            call(callersR, callersZ);
            numbering.toInternal(callersZ, z);
        } else {
            call(r, z);
        }
        if (sign < 0) {
            space.scale(sign, z, z);
        }
    }

    private void call(double[] r, double[] z) {
        if (callers instanceof OnThreads own) {
            own.apply(r, z, space.engine().executor());
        } else {
            space.fill(0, z);
            callers.apply(r, z);
        }
    }

    /** Describes the preconditioner that the builder was given. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(0);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new CustomPreconditioner(Objects.requireNonNull(settings.custom), system);
        }
    }
}
