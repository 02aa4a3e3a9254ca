package dev.conjugo.mpi.internal.bridge;

import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;

/** Opens the exported types to the command line, by reflecting on its own module, so that the API need not. */
public final class MpiBridge {
    private MpiBridge() {}

    public static Group group(Communicator communicator) {
        try {
            Field group = Communicator.class.getDeclaredField("group");
            group.setAccessible(true);
            return (Group) group.get(communicator);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Communicator has lost its group", e);
        }
    }

    /** Returns the matrix of these rows. Collective. */
    public static DistributedMatrix adopt(Group group, RowBlock rows) {
        long nonzeros = (long) group.sum(rows.csr().entries());
        try {
            Constructor<DistributedMatrix> constructor =
                    DistributedMatrix.class.getDeclaredConstructor(Group.class, RowBlock.class, long.class);
            constructor.setAccessible(true);
            return constructor.newInstance(group, rows, nonzeros);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("DistributedMatrix has lost its constructor", e);
        }
    }
}
