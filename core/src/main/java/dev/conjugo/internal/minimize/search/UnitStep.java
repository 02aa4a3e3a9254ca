package dev.conjugo.internal.minimize.search;

import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.minimize.MinimizeStatus;

/** Classical Newton's step: t = 1 whether f falls or not, halved only while f is not finite there. */
public final class UnitStep implements StepSizeRule {
    @Override
    public double find(LineFunction line, double first) {
        if (line.isFar(1)) {
            throw new Halt(MinimizeStatus.DIVERGED);
        }
        double t = 1;
        for (int trial = 0; trial < MAX_TRIALS; trial++, t /= 2) {
            if (Double.isFinite(line.value(t))) {
                return t;
            }
        }
        return -t;
    }
}
