package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;

/** No preconditioner: z = r. */
public record Identity(VectorSpace space) implements PreparedPreconditioner {
    @Override
    public void apply(double[] r, double[] z) {
        space.copy(r, z);
    }

    /** Describes the identity. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(0);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new Identity(system.space());
        }

        @Override
        public String reasonToStart(Method method) {
            return "nothing is known of the operator but its products";
        }
    }
}
