package io.chairtime.loadtest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * A process that a run has started, with its output in a log file. It is stopped when the run ends.
 */
public final class ChildProcess implements AutoCloseable {
  public static final Path BUILT_JAR = Path.of("target/chairtime.jar").toAbsolutePath();

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Process::destroy)));
  }

  private final Process process;
  private final Path log;

  private ChildProcess(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static ChildProcess start(Path log, List<String> command) {
    return start(log, command, Map.of());
  }

  public static ChildProcess start(
      Path log, List<String> command, Map<String, String> environment) {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(
            name ->
                name.matches("(CHAIRTIME|STRIPE|MAILGUN|WHATSAPP)_.*")
                    || name.equals("JAVA_TOOL_OPTIONS"));
    builder.environment().putAll(environment);
    try {
      Process process = builder.start();
      RUNNING.add(process);
      return new ChildProcess(process, log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The command that runs the built jar, as a user would. */
  public static List<String> chairtime(Object... arguments) {
    return fromJar(BUILT_JAR, arguments);
  }

  /** The command that runs the given Chairtime jar. */
  public static List<String> fromJar(Path jar, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(java()));
    command.addAll(javaOptions());
    command.addAll(List.of("-jar", jar.toString()));
    for (Object argument : arguments) command.add(argument.toString());
    return command;
  }

  /** The flags for every server that a run starts, which {@code loadtest/run} puts in JAVA_OPTS. */
  public static List<String> javaOptions() {
    return Splitter.on(' ')
        .omitEmptyStrings()
        .splitToList(Objects.toString(System.getenv("JAVA_OPTS"), ""));
  }

  public static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits up to two minutes, and gives up at once if the process ends. */
  @CanIgnoreReturnValue
  public ChildProcess until(BooleanSupplier ready) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
    while (!ready.getAsBoolean()) {
      if (!process.isAlive() || System.nanoTime() - deadline > 0) {
        throw new IllegalStateException("The process did not become ready:\n" + output());
      }
      Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(50));
    }
    return this;
  }

  @CanIgnoreReturnValue
  public int exitCode() {
    int code = process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
    RUNNING.remove(process);
    return code;
  }

  /** Runs a diagnostic command in this process, which must be a JVM, and gives its output. */
  @CanIgnoreReturnValue
  public String jcmd(String command) {
    return run(
        List.of(Path.of(java()).resolveSibling("jcmd").toString(), Long.toString(pid()), command),
        "");
  }

  public void signal(String name) {
    run(List.of("kill", "-" + name, Long.toString(pid())), "");
  }

  /** Runs a short command on some input, and gives its output. Throws if it fails. */
  @CanIgnoreReturnValue
  public static String run(List<String> command, String input) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) throw new IOException(command + ": " + output);
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends SIGKILL, and waits for the process to end. */
  public void kill() {
    process.destroyForcibly();
    exitCode();
  }

  /** Sends SIGTERM, and waits for the process to end. */
  @Override
  public void close() {
    process.destroy();
    exitCode();
  }
}
