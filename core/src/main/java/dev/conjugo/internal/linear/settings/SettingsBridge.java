package dev.conjugo.internal.linear.settings;

import java.lang.reflect.Field;

/** Shares a builder's choices with the mpi module, by reflection, so that the API needs no method for it. */
public final class SettingsBridge {
    private SettingsBridge() {}

    /** Returns a checked copy of the choices of a {@code LinearSolverBuilder}, a type that lies above this package. */
    public static Settings of(Object builder) {
        try {
            Field settings = builder.getClass().getDeclaredField("settings");
            settings.setAccessible(true);
            return ((Settings) settings.get(builder)).checkedCopy();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("LinearSolverBuilder has lost its settings", e);
        }
    }
}
