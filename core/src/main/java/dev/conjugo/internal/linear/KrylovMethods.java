package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.BiCgStab;
import dev.conjugo.internal.linear.krylov.ConjugateGradient;
import dev.conjugo.internal.linear.krylov.Gmres;
import dev.conjugo.internal.linear.krylov.KrylovMethod;
import dev.conjugo.internal.linear.krylov.Minres;
import dev.conjugo.internal.linear.krylov.SteepestDescent;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.layout.Use;
import java.util.EnumMap;
import java.util.Map;

/** A solver's methods with their work vectors, each made when it is first needed. */
final class KrylovMethods {
    private final Settings settings;
    private final Unknowns unknowns;
    private final Map<Method, KrylovMethod> made = new EnumMap<>(Method.class);

    KrylovMethods(Settings settings, Unknowns unknowns) {
        this.settings = settings;
        this.unknowns = unknowns;
    }

    KrylovMethod get(Method method) {
        KrylovMethod found = made.get(method);
        if (found == null) {
            found = make(method);
            made.put(method, found);
        }
        return found;
    }

    private KrylovMethod make(Method method) {
        VectorSpace space = unknowns.space();
        return switch (method) {
            case AUTO -> throw new IllegalArgumentException("AUTO stands for another method");
            case CG -> new ConjugateGradient(space, false);
            case FLEXIBLE_CG -> new ConjugateGradient(space, true);
            case STEEPEST -> new SteepestDescent(space, settings.fixedStep);
            case MINRES -> new Minres(space);
            case BICGSTAB -> new BiCgStab(space);
            case GMRES ->
                new Gmres(
                        space,
                        (int) Math.max(1, Math.min(settings.restart, unknowns.count())),
                        Preconditioners.use(settings) == Use.FEW_PRODUCTS);
        };
    }
}
