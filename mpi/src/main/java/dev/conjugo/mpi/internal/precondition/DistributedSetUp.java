package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.RankFailureException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets up preconditioners across ranks. A failure on one is agreed at once, so that all recover from it alike or none does. */
public record DistributedSetUp(Group group, Settings settings) implements Solver.SetUp {
    @Override
    public PreparedPreconditioner run(PreconditionerFactory factory, LinearSystem system, Settings choices) {
        return together(() -> switch (factory.acrossRanks()) {
            case GLOBAL -> factory.setUp(system, settings);
            case ADDITIVE_SCHWARZ -> new AdditiveSchwarz(factory, system, settings, false);
            case TWO_LEVEL_SCHWARZ ->
                new AdditiveSchwarz(
                        factory,
                        system,
                        settings,
                        group.size() > 1 && system.unknowns().count() > 0);
        });
    }

    @Override
    public @Nullable PreparedPreconditioner refresh(PreparedPreconditioner previous, LinearSystem system) {
        return this.<@Nullable PreparedPreconditioner>together(() -> previous.refreshed(system));
    }

    private <T extends @Nullable Object> T together(Supplier<T> work) {
        try {
            return group.together(work);
        } catch (RankFailureException e) {
            throw e.asLocalFailure();
        }
    }
}
