package faircast.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.UsageMessageSpec;

/**
 * How the user runs this program, so that a hint names a command that their shell will find.
 *
 * @param typed a name on the PATH, or else a path, which may be relative
 */
record Invocation(String typed) {
    private static final String NAME = "faircast";
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[\\w./+@:,-]+");

    /** The launchers set the property. */
    static final Invocation CURRENT = new Invocation(System.getProperty("faircast.command", NAME));

    /** The command for another terminal, which may be in another folder. */
    String fromAnyFolder() {
        if (!typed.contains("/")) {
            return quoted(typed);
        }
        // Only "./" goes: "link/.." need not be the folder that the link is in.
        return quoted(Path.of(typed).toAbsolutePath().toString().replace("/./", "/"));
    }

    /** The text with each "faircast" that starts one of the program's commands written as the user types it. */
    String reword(String text) {
        String subcommands = String.join("|", Main.commandNames());
        return text.replaceAll(
                "(?<![\\w./-])" + NAME + "(?= (" + subcommands + "|--help)\\b)",
                Matcher.quoteReplacement(quoted(typed)));
    }

    /** Rewords the examples that end each command's help. */
    CommandLine rewordExamples(CommandLine program) {
        program.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, new Examples(this));
        return program.setHelpSectionMap(program.getHelpSectionMap());
    }

    /** Not a lambda, which would keep its interface out of the class-data archive. */
    private record Examples(Invocation invocation) implements IHelpSectionRenderer {
        @Override
        public String render(Help help) {
            return invocation.reword(help.footer());
        }
    }

    private static String quoted(String word) {
        return NEEDS_NO_QUOTES.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
