package dev.conjugo.internal.minimize.stopping;

import dev.conjugo.minimize.MinimizeStatus;

/** What a run does after a {@link Review}. */
public sealed interface Decision {
    /** It ends with this status. */
    record Stop(MinimizeStatus status) implements Decision {}

    /** Its method starts afresh from the same point. */
    record Restart() implements Decision {}

    /** It takes the step t along the line function's direction, and its method starts afresh there. */
    record Move(double t, boolean fromSaddle) implements Decision {}
}
