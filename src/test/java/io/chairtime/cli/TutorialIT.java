package io.chairtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import io.chairtime.loadtest.ChildProcess;
import io.chairtime.testing.RequiredTools;
import io.chairtime.testing.TestCleanup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Runs the commands of docs/tutorial.md in one shell, against the built jar. Each {@code sh} block
 * must print the {@code text} block that follows it, or nothing if there is none.
 */
class TutorialIT {
  private static final Path PAGE = Path.of("docs/tutorial.md");
  private static final Pattern STEP =
      Pattern.compile("```sh\n(.*?)```\n(?:\n```text\n(.*?)```\n)?", Pattern.DOTALL);

  /** Stops at the first command that fails, and then ends what runs in the background. */
  private static final String PREAMBLE =
      """
      set -euo pipefail
      trap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT
      """;

  private final Path home = TestCleanup.directory();

  private record Step(String commands, String answer) {}

  @Test
  void everyStepPrintsWhatThePageShows() throws IOException {
    for (String tool : List.of("bash", "curl", "jq"))
      RequiredTools.need(isInstalled(tool), "Install " + tool + ".");
    String page = Files.readString(PAGE);
    List<Step> steps =
        STEP.matcher(page)
            .results()
            .map(block -> new Step(block.group(1), Objects.toString(block.group(2), "")))
            .toList();
    assertThat(steps).isNotEmpty();
    assertThat(STEP.matcher(page).replaceAll("")).as("unchecked blocks").doesNotContain("```");

    ChildProcess shell = start(steps);
    int exitCode = finish(shell);

    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      assertThat(outputOf(i)).as("The shell stopped early:%n%s", shell.output()).exists();
      assertThat(Files.readString(outputOf(i)))
          .as("%s%nStandard error:%n%s", step.commands(), shell.output())
          .matches(patternOf(step.answer()));
    }
    assertThat(exitCode).as("%s", shell.output()).isZero();
  }

  private ChildProcess start(List<Step> steps) throws IOException {
    String port = Integer.toString(ChildProcess.freePort());
    StringBuilder script = new StringBuilder(PREAMBLE);
    for (int i = 0; i < steps.size(); i++) {
      String commands = steps.get(i).commands().replace("8080", port);
      script.append("{\n").append(commands).append("} >'").append(outputOf(i)).append("'\n");
    }
    Path file = Files.writeString(home.resolve("tutorial.sh"), script);
    return ChildProcess.start(
        home.resolve("shell.log"),
        List.of("bash", file.toString()),
        Map.of(
            "TMPDIR", home.toString(),
            "JAVA_HOME", System.getProperty("java.home"),
            // The build's own options name a garbage collector, and so does bin/chairtime.
            "JAVA_OPTS", "-XX:TieredStopAtLevel=1",
            "LOADTEST_CLASSPATH", System.getProperty("java.class.path"),
            "PATH", folderWithFailingMaven() + File.pathSeparator + System.getenv("PATH")));
  }

  /** Waits for the shell. If it takes too long, ends it and the programs that it started. */
  private static int finish(ChildProcess shell) {
    try (shell) {
      try {
        return shell.exitCode();
      } finally {
        ProcessHandle.of(shell.pid())
            .ifPresent(running -> running.children().forEach(ProcessHandle::destroy));
      }
    }
  }

  /** A build from inside this one would replace the jar while other tests run it. */
  private Path folderWithFailingMaven() throws IOException {
    Path folder = Files.createDirectory(home.resolve("bin"));
    Path maven =
        Files.writeString(
            folder.resolve("mvn"),
            "#!/bin/sh\necho 'The jar is out of date, and a test may not build it.' >&2\nexit 1\n");
    Files.setPosixFilePermissions(maven, PosixFilePermissions.fromString("rwx------"));
    return folder;
  }

  private Path outputOf(int step) {
    return home.resolve("step-" + step + ".out");
  }

  /** An ellipsis stands for any text within its line, or for any lines if it is alone. */
  private static String patternOf(String answer) {
    return answer
        .lines()
        .map(
            line ->
                line.equals("…")
                    ? "(?s:.*)"
                    : Splitter.on('…')
                        .splitToStream(line)
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*", "", "\n")))
        .collect(Collectors.joining());
  }

  private static boolean isInstalled(String tool) {
    return Splitter.on(File.pathSeparator)
        .splitToStream(System.getenv("PATH"))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, tool)));
  }
}
