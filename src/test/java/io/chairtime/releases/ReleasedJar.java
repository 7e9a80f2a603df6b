package io.chairtime.releases;

import io.chairtime.cli.Main;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.TestCleanup;
import io.vertx.core.spi.VertxServiceProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the jar that is being recorded, always as a process of its own. */
final class ReleasedJar {
  private static final Pattern FLAG = Pattern.compile("(?m)^ {2}(?:-\\w, | {4})(--[a-z-]+)");
  private static final Pattern COMMAND = Pattern.compile("(?m)^ {2}([a-z-]+) {2}");

  private final Path home = TestCleanup.directory();
  private final List<String> java =
      new ArrayList<>(List.of(ChildProcess.java(), "-XX:TieredStopAtLevel=1"));
  private final String mainClass;
  private int started;

  ReleasedJar(Path jar) throws IOException {
    // With -jar the tap could not be added, so the manifest's settings become flags.
    try (JarFile file = new JarFile(jar.toFile())) {
      Attributes manifest = file.getManifest().getMainAttributes();
      mainClass = manifest.getValue("Main-Class");
      for (String opened : manifest.getValue("Add-Opens").strip().split("\\s+", -1))
        java.add("--add-opens=" + opened + "=ALL-UNNAMED");
    }
    java.addAll(List.of("-cp", jar + ":" + tapDirectory()));
  }

  /** Starts a node, which appends the frames that it receives to a file. */
  ChildProcess serve(Path frames, List<String> flags) {
    List<String> command = new ArrayList<>(java);
    command.addAll(List.of("-D" + FrameTap.FILE_PROPERTY + "=" + frames, mainClass, "serve"));
    command.addAll(flags);
    return ChildProcess.start(home.resolve("node-" + ++started + ".log"), command);
  }

  /** Runs a command to its end, and gives its output. */
  String run(String... arguments) {
    List<String> command = new ArrayList<>(java);
    command.add(mainClass);
    command.addAll(List.of(arguments));
    ChildProcess child = ChildProcess.start(home.resolve("command-" + ++started + ".log"), command);
    if (child.exitCode() != 0) throw new IllegalStateException(child.output());
    return child.output();
  }

  /** A line for each command, and for each of its flags with the variables that set it. */
  List<String> commandLine(String... command) {
    String[] help = run(append(command, "--help")).split("\nCommands:\n", 2);
    String name = ("chairtime " + String.join(" ", command)).strip();
    List<String> lines = new ArrayList<>(List.of(name));
    FLAG.matcher(help[0])
        .results()
        .map(flag -> flag.group(1))
        .forEach(flag -> lines.add(name + " " + flag + " " + Main.variablesOf(flag)));
    if (help.length == 2)
      COMMAND
          .matcher(help[1])
          .results()
          .forEach(inner -> lines.addAll(commandLine(append(command, inner.group(1)))));
    return lines;
  }

  private static String[] append(String[] words, String last) {
    return Stream.concat(Stream.of(words), Stream.of(last)).toArray(String[]::new);
  }

  private Path tapDirectory() throws IOException {
    Path tap = home.resolve("tap");
    String classFile = FrameTap.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(tap.resolve(classFile).getParent());
    try (InputStream bytes = FrameTap.class.getResourceAsStream("/" + classFile)) {
      Files.copy(bytes, tap.resolve(classFile));
    }
    Path services = Files.createDirectories(tap.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(VertxServiceProvider.class.getName()), FrameTap.class.getName());
    return tap;
  }
}
