package dev.conjugo.bench.contender;

/** The versions, for headings, of the Java libraries that several suites measure. They follow this module's POM. */
public final class Libraries {
    public static final String EJML = "EJML 0.44.0";
    public static final String OJALGO = "ojAlgo 57.1.0";

    private Libraries() {}
}
