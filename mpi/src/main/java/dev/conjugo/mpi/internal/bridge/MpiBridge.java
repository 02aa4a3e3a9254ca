package dev.conjugo.mpi.internal.bridge;

import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;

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
        try {
            Constructor<DistributedMatrix> constructor =
                    DistributedMatrix.class.getDeclaredConstructor(Group.class, RowBlock.class);
            constructor.setAccessible(true);
            return constructor.newInstance(group, rows);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("DistributedMatrix has lost its constructor", e);
        }
    }
}
