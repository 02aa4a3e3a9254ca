package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory.Cost;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What {@code AUTO} would do on one system, from what the preconditioners say of themselves.
 *
 * @param start the strongest kind that offers to start the method
 * @param lean the strongest such kind that needs no more memory than a few vectors
 * @param upgrade the kind of least cost, to move to if the start proves slow, or null
 */
record AutoPlan(Start start, Start lean, @Nullable Upgrade upgrade) {
    record Start(Preconditioning kind, String reason) {}

    record Upgrade(Preconditioning kind, Cost cost) {}

    /** Weighs the candidates, which are in order from the weakest to the strongest. */
    static AutoPlan of(Map<Preconditioning, PreconditionerFactory> candidates, LinearSystem system, Method method) {
        Start start = null;
        Start lean = null;
        Upgrade upgrade = null;
        MatrixClass type = method.needsDefiniteness() ? MatrixClass.of(system) : null;
        for (Map.Entry<Preconditioning, PreconditionerFactory> candidate : candidates.entrySet()) {
            PreconditionerFactory factory = candidate.getValue();
            if (factory.unmetBy(system) != null) {
                continue;
            }
            String reason = factory.reasonToStart(method);
            if (reason != null) {
                start = new Start(candidate.getKey(), reason);
                lean = factory.bytesPerEntry() == 0 ? start : lean;
            }
            Cost cost = type == null ? null : factory.cost(system, type);
            if (cost != null
                    && (upgrade == null || cost.total() < upgrade.cost().total())) {
                upgrade = new Upgrade(candidate.getKey(), cost);
            }
        }
        return new AutoPlan(Objects.requireNonNull(start), Objects.requireNonNull(lean), upgrade);
    }
}
