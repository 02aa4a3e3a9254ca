package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import java.util.Set;

/** No preconditioner: z = r. */
public record Identity(VectorSpace space) implements PreparedPreconditioner {
    @Override
    public void apply(double[] r, double[] z) {
        space.copy(r, z);
    }

    /** Describes the identity. */
    public static final class Factory implements PreconditionerFactory {
        @Override
        public Set<Requirement> requirements() {
            return Set.of();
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
