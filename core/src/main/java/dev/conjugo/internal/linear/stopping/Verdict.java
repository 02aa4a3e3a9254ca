package dev.conjugo.internal.linear.stopping;

import dev.conjugo.linear.SolveStatus;

/**
 * How one right-hand side's solve ended, in the caller's units.
 *
 * @param risen whether x is an iterate of CG whose residual is larger than the guess's
 * @param scaledUnknowns whether equilibration stood in for a missing preconditioner
 */
public record Verdict(
        SolveStatus status,
        Diagnosis diagnosis,
        boolean risen,
        boolean scaledUnknowns,
        double residualNorm,
        double relativeResidual,
        double backwardError,
        ErrorEstimate errorEstimate,
        double removedFraction) {}
