package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.precondition.MatrixClass;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.layout.Use;
import org.jspecify.annotations.Nullable;

/** The Cholesky factor as a preconditioner, so that its solution is refined and judged like any other. */
public final class CompleteCholesky implements PreparedPreconditioner {
    private final CholeskyFactor factor;
    private final double[][] oneR = new double[1][];
    private final double[][] oneZ = new double[1][];

    private CompleteCholesky(CholeskyFactor factor) {
        this.factor = factor;
    }

    public CholeskyFactor factor() {
        return factor;
    }

    @Override
    public void apply(double[] r, double[] z) {
        oneR[0] = r;
        oneZ[0] = z;
        factor.solve(oneR, oneZ, 1);
    }

    @Override
    public void apply(double[][] r, double[][] z, int count) {
        factor.solve(r, z, count);
    }

    @Override
    public void reserve(int count) {
        factor.reserve(count);
    }

    /** Keeps the analysis and the factor's storage. */
    @Override
    public PreparedPreconditioner refreshed(LinearSystem system) {
        factor.compute(
                system.csr(), system.isKnownSingular(), system.givenSummary().largestRow());
        return this;
    }

    @Override
    public int indefiniteRow() {
        return factor.indefiniteRow();
    }

    @Override
    public long factorNonzeros() {
        return factor.analysis().nonzeros();
    }

    /** Describes the factorisation. */
    public static final class Factory extends PreconditionerFactory implements FactorisationBid.Kind {
        private final @Nullable Analysis known;

        /** Takes the analysis of the pattern that it will be set up on, if that has been made. */
        public Factory(@Nullable Analysis known) {
            super(48, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
            this.known = known;
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            Analysis analysis = known != null ? known : Analysis.of(system);
            double needed = analysis.bytes() + bytesBeside(system);
            FactorTooLargeException.requireRoom(analysis.nonzeros(), needed);
            CholeskyFactor factor;
            try {
                factor = analysis.allocate(system.space().engine());
            } catch (OutOfMemoryError e) {
                throw new FactorTooLargeException(analysis.nonzeros(), needed);
            }
            return new CompleteCholesky(factor).refreshed(system);
        }

        @Override
        public boolean isScalable() {
            return true;
        }

        @Override
        public Use use() {
            return Use.FEW_PRODUCTS;
        }

        @Override
        public AcrossRanks acrossRanks() {
            return AcrossRanks.TWO_LEVEL_SCHWARZ;
        }

        @Override
        public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
            return outlook == null || outlook.type() == MatrixClass.DISTRIBUTED
                    ? null
                    : FactorisationBid.of(system, this);
        }

        @Override
        public PreconditionerFactory factory(Analysis analysis) {
            return new Factory(analysis);
        }

        @Override
        public double slowdown() {
            return 1;
        }
    }
}
