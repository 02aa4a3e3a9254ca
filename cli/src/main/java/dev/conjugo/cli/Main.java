package dev.conjugo.cli;

import dev.conjugo.cli.eigen.EigenCommand;
import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.matrix.ConvertCommand;
import dev.conjugo.cli.matrix.InfoCommand;
import dev.conjugo.cli.minimize.MinimizeCommand;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.LaterRank;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.solve.SolveCommand;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command line. The exit status is 0 for success, 1 for a run that did not converge and 2 for a refusal. */
public final class Main {
    private static final int REFUSED = 2;

    private Main() {}

    /** Runs on the process's own streams, and exits. */
    public static void main(String[] args) {
        Shell shell = Shell.ofProcess();
        System.exit(run(LaterRank.isThis(args) ? LaterRank.hush(shell) : shell, args));
    }

    /** Runs on the given streams, and returns the exit status. */
    public static int run(Shell shell, String... args) {
        int status;
        try {
            status = isBareSolve(args)
                    ? new SolveCommand(shell, new Argument(args[1])).call()
                    : commandLine(shell, args).execute(args);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            status = refuse(shell, e);
        }
        if (shell.out().checkError() && !Shell.writesToPipe()) {
            status = refuse(shell, new Refusal("cannot write to standard output"));
        }
        shell.err().flush();
        return status;
    }

    /** With no options there is nothing to parse, and starting the parser takes longer than a small solve. */
    private static boolean isBareSolve(String[] args) {
        return args.length == 2 && args[0].equals("solve") && !args[1].startsWith("-");
    }

    private static Map<String, Object> subcommands(Shell shell) {
        Map<String, Object> commands = new LinkedHashMap<>();
        commands.put("solve", new SolveCommand(shell));
        commands.put("eigen", new EigenCommand(shell));
        commands.put("minimize", new MinimizeCommand(shell));
        commands.put("info", new InfoCommand(shell));
        commands.put("convert", new ConvertCommand(shell));
        commands.put("bench", new BenchCommand());
        commands.put("completion", new CompletionCommand());
        return commands;
    }

    /** Builds the parser for the named subcommand alone, since reading annotations takes much of a short run. */
    private static CommandLine commandLine(Shell shell, String[] args) {
        Map<String, Object> commands = subcommands(shell);
        if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
            commands.keySet().retainAll(List.of(args[0]));
        }
        CommandLine line = new CommandLine(new ConjugoCommand());
        for (Map.Entry<String, Object> command : commands.entrySet()) {
            line.addSubcommand(command.getKey(), command.getValue());
        }
        return line.registerConverter(Argument.class, Argument::new)
                .setOut(shell.out())
                .setErr(shell.err())
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(26)
                .setParameterExceptionHandler((e, arguments) -> refuse(shell, misuse(e)))
                .setExecutionExceptionHandler((e, command, parsed) -> refuse(shell, e));
    }

    private static Refusal misuse(ParameterException e) {
        String advice = "See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getSuggestions().isEmpty()) {
            advice = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? " + advice;
        }
        return new Refusal(String.valueOf(e.getMessage()), advice);
    }

    private static int refuse(Shell shell, Throwable failure) {
        Throwable cause = failure instanceof CommandLine.ExecutionException && failure.getCause() != null
                ? failure.getCause()
                : failure;
        shell.refuse(Refusal.of(cause));
        if (Boolean.getBoolean("conjugo.trace") && !(cause instanceof Refusal || cause instanceof IOException)) {
            cause.printStackTrace(shell.err());
        }
        return REFUSED;
    }
}
