package io.chairtime.loadtest.report;

import com.google.common.base.Strings;
import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import io.chairtime.http.TextValueFormats;
import io.chairtime.loadtest.traffic.Outcome;
import io.chairtime.loadtest.traffic.RequestStats;
import io.chairtime.loadtest.traffic.Stage;
import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A load run's results and checks, which it can write as text or JSON. */
public final class Report {
  static final List<Double> PERCENTILES = List.of(50.0, 90.0, 99.0, 99.9, 100.0);

  record Check(String what, String found, boolean passed) {}

  /** One kind of request in a stage, or all of them. */
  record Line(Stage stage, String kind, RequestStats tally) {}

  final String scenario;
  final Map<String, Object> facts = new LinkedHashMap<>();
  final List<Stage> stages = new ArrayList<>();
  final List<Check> checks = new ArrayList<>();

  /** The node's metrics, each sampled at equal intervals through the run. */
  final Map<String, List<Double>> series = new LinkedHashMap<>();

  public Report(String scenario) {
    this.scenario = scenario;
  }

  public void fact(String name, Object value) {
    facts.put(name, value);
  }

  public void add(Stage stage) {
    stages.add(stage);
  }

  public void series(String name, List<Double> values) {
    series.put(name, values);
  }

  @FormatMethod
  public void check(String what, boolean passed, @FormatString String found, Object... figures) {
    checks.add(new Check(what, String.format(Locale.ROOT, found, figures), passed));
  }

  public List<Stage> stages() {
    return stages;
  }

  public boolean passed() {
    return checks.stream().allMatch(Check::passed);
  }

  public String text() {
    StringBuilder text = new StringBuilder("\n");
    facts.forEach((name, value) -> text.append(name).append(": ").append(value).append('\n'));
    List<List<String>> rows = rows();
    for (List<String> row : rows) {
      text.append('\n');
      for (int column = 0; column < row.size(); column++) {
        int place = column;
        int width =
            rows.stream().mapToInt(other -> other.get(place).length()).max().orElseThrow() + 2;
        text.append(
            column < 2
                ? Strings.padEnd(row.get(column), width, ' ')
                : Strings.padStart(row.get(column), width, ' '));
      }
    }
    text.append("\n\n");
    series.forEach(
        (name, values) ->
            text.append(name)
                .append(": ")
                .append(values.stream().map(Report::figure).collect(Collectors.joining("  ")))
                .append('\n'));
    checks.forEach(
        check ->
            text.append(check.passed ? "ok    " : "FAIL  ")
                .append(check.what)
                .append(": ")
                .append(check.found)
                .append('\n'));
    warnings().forEach(warning -> text.append(warning).append('\n'));
    return text.toString();
  }

  public JsonObject json() {
    return JsonObject.of(
        "scenario",
        scenario,
        "passed",
        passed(),
        "facts",
        facts,
        "stages",
        lines().stream().map(Report::json).toList(),
        "series",
        series,
        "checks",
        checks,
        "warnings",
        warnings());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Stage stage : stages) {
      stage
          .generatorFault()
          .ifPresent(
              why ->
                  warnings.add(
                      "The generator was the bottleneck in \""
                          + stage.name()
                          + "\": "
                          + why
                          + "."));
      if (stage.firstFailure() != null)
        warnings.add("The first failure in \"" + stage.name() + "\" was " + stage.firstFailure());
    }
    return warnings;
  }

  /** The rows of the results table. The first is the heading. */
  List<List<String>> rows() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "stage",
            "request",
            "offered/s",
            "useful/s",
            "ok",
            "refused",
            "shed",
            "failed",
            "p50 ms",
            "p90",
            "p99",
            "p99.9",
            "max"));
    for (Line line : lines()) {
      Stage stage = line.stage;
      List<String> row =
          new ArrayList<>(
              line.tally == stage.all()
                  ? List.of(
                      stage.name(),
                      line.kind,
                      stage.isPaced() ? whole(stage.rate()) : "flat out",
                      whole(stage.usefulPerSecond()))
                  : List.of("", line.kind, "", ""));
      for (Outcome.Verdict verdict : Outcome.Verdict.values())
        row.add(whole((double) line.tally.count(verdict)));
      PERCENTILES.forEach(percentile -> row.add(figure(line.tally.millisAt(percentile))));
      rows.add(row);
    }
    return rows;
  }

  /** Formats a number to three significant digits. */
  static String figure(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String whole(double value) {
    return String.format(Locale.ROOT, "%,.0f", value);
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (Stage stage : stages) {
      Map<String, RequestStats> kinds = stage.byKind();
      lines.add(
          new Line(
              stage, kinds.size() == 1 ? kinds.keySet().iterator().next() : "all", stage.all()));
      if (kinds.size() > 1) kinds.forEach((kind, tally) -> lines.add(new Line(stage, kind, tally)));
    }
    return lines;
  }

  private static JsonObject json(Line line) {
    JsonObject json = JsonObject.of("stage", line.stage.name(), "request", line.kind);
    for (Outcome.Verdict verdict : Outcome.Verdict.values())
      json.put(TextValueFormats.write(verdict), line.tally.count(verdict));
    JsonObject millis = new JsonObject();
    PERCENTILES.forEach(
        percentile -> millis.put("p" + figure(percentile), line.tally.millisAt(percentile)));
    json.put("millis", millis);
    if (line.tally != line.stage.all()) return json;
    return json.put(
            "offeredPerSecond", line.stage.isPaced() ? Double.valueOf(line.stage.rate()) : null)
        .put("usefulPerSecond", line.stage.usefulPerSecond())
        .put("seconds", line.stage.seconds());
  }
}
