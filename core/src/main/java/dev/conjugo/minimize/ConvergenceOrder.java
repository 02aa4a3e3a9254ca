package dev.conjugo.minimize;

/** How the gradient's norm fell at the end of a run. This describes one finite run, and proves nothing about a method. */
public enum ConvergenceOrder {
    /** By a factor that crept towards 1. */
    SUBLINEAR,
    /** By a steady factor. */
    LINEAR,
    /** By a factor that fell towards 0. */
    SUPERLINEAR,
    /** With the digits gained doubling, or better, at each step. */
    QUADRATIC
}
