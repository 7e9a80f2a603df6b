package io.chairtime.cli;

import com.google.common.base.Strings;
import io.chairtime.model.Problem;
import io.chairtime.store.SetupException;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The {@code chairtime} command. */
@CommandLine.Command(
    name = "chairtime",
    description = "A real-time appointment engine for salon and barber chains.",
    footer = "%nEach option can also be set in the environment: --data-dir is CHAIRTIME_DATA_DIR.",
    subcommands = {
      ServeCommand.class,
      DemoCommand.class,
      CompanyCommand.class,
      KeysCommand.class,
      MailCommand.class,
      ImportCommand.class,
      ExportCommand.class
    })
public final class Main {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  public static void main(String[] arguments) {
    silenceUnsafeWarning();
    System.exit(
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setDefaultValueProvider(Main::fromEnvironment)
            .setParameterExceptionHandler(
                (wrong, given) -> {
                  String hint =
                      " Try "
                          + wrong.getCommandLine().getCommandSpec().qualifiedName()
                          + " --help.";
                  return fail(
                      2,
                      String.valueOf(wrong.getMessage()).replaceAll("://\\S*@", "://…@")
                          + "."
                          + hint);
                })
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (failure instanceof SetupException || failure instanceof Problem)
                    return fail(1, String.valueOf(failure.getMessage()));
                  throw failure;
                })
            .execute(arguments));
  }

  /**
   * From Java 24 on, the JVM warns that Chronicle Map and Netty use {@code Unsafe}. {@code
   * bin/chairtime} passes a flag that turns the warning off, but a jar's manifest cannot.
   */
  private static void silenceUnsafeWarning() {
    try {
      Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
      warned.setAccessible(true);
      warned.setBoolean(null, true);
    } catch (ReflectiveOperationException | RuntimeException otherJava) {
      // This Java either has no such warning, or will print it.
    }
  }

  private static @Nullable String fromEnvironment(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp()) return null;
    return variablesOf(option.longestName()).stream()
        .map(System::getenv)
        .filter(value -> !Strings.isNullOrEmpty(value))
        .findFirst()
        .orElse(null);
  }

  /** The environment variables that can set a flag. The first that has a value counts. */
  public static List<String> variablesOf(String flag) {
    String name = flag.substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    // These providers' own guides use variables with no prefix, so accept those too.
    return name.matches("(STRIPE|MAILGUN|WHATSAPP|TWILIO)_.*")
        ? List.of("CHAIRTIME_" + name, name)
        : List.of("CHAIRTIME_" + name);
  }

  private static int fail(int exitCode, String message) {
    System.err.println("chairtime: " + message);
    return exitCode;
  }
}
