package dev.conjugo.cli;

import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The top-level command, with the options that come before a subcommand. */
@Command(
        name = "conjugo",
        versionProvider = ConjugoCommand.Version.class,
        description = "Solves large sparse linear systems and eigenproblems, and minimises smooth functions.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footerHeading = "%nExamples:%n",
        footer = {
            "  conjugo solve poisson3d:100",
            "  conjugo info stiffness.mtx",
            "  conjugo solve stiffness.mtx --rhs loads.csv -o x.mtx --report solve.html",
            "",
            "Exit status: 0 converged, 1 ran without converging, 2 bad input or usage.",
            "JAVA_HOME chooses the JVM, and JAVA_OPTS passes it flags such as -Xmx16g."
        })
final class ConjugoCommand {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the versions of Conjugo and Java.")
    boolean version;

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String conjugo = Objects.toString(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
            return new String[] {"conjugo " + conjugo + " on Java " + Runtime.version()};
        }
    }
}
