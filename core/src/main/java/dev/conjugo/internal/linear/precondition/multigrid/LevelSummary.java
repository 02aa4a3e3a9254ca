package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.linear.MultigridLevel;

/** What a result tells of one level. */
record LevelSummary(long rows, long nonzeros, String layout) implements MultigridLevel {}
