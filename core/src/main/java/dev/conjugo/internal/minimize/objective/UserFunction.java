package dev.conjugo.internal.minimize.objective;

import dev.conjugo.minimize.Objective;

/** The caller's function, and whether it writes a gradient. */
public record UserFunction(Objective objective, boolean hasGradient) {}
