package io.chairtime.loadtest.report;

import com.google.common.html.HtmlEscapers;
import io.chairtime.loadtest.traffic.Stage;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a report as one HTML page, which needs no script and no other file. */
public final class Html {
  private static final int NINES = 4;
  private static final String PAGE =
      """
      <!doctype html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%1$s</title>
      <style>
        body { max-width: 76rem; margin: 2rem auto; padding: 0 1rem; color: #1f2524; font: 15px/1.45 system-ui, sans-serif }
        h2 { font-size: 1.05rem }
        .ok { color: #0b635c } .failed { color: #a3231b }
        .charts { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(28rem, 100%%), 1fr)); gap: 1rem 2rem }
        figure { margin: 0 } figcaption span { margin-right: .6rem; white-space: nowrap }
        text { fill: #5a6361; font-size: 12px } .rule { stroke: #ddd9d1 } polyline { fill: none; stroke-width: 2 }
        section { margin-top: 2rem; overflow-x: auto }
        table { width: 100%%; border-collapse: collapse; font-variant-numeric: tabular-nums }
        td { padding: .25rem .6rem; border-bottom: 1px solid #ddd9d1; text-align: right; white-space: nowrap }
        td:nth-child(-n + 2) { text-align: left } tr:first-child { font-weight: 600 }
      </style>
      <h1>%1$s</h1>
      <p>%2$s</p>
      <ul>%3$s</ul>
      <div class="charts">%4$s</div>
      <section><table>%5$s</table></section>
      <p>Times count from when a request was due. Refused is 409 or 410, and shed is 429 or 503.</p>
      """;

  private Html() {}

  public static String of(Report report) {
    List<Stage> paced =
        report.stages.stream()
            .filter(stage -> stage.isPaced() && stage.all().useful() > 0)
            .toList();
    return PAGE.formatted(
        escape("Chairtime: " + report.scenario + (report.passed() ? " passed" : " failed")),
        escape(
            report.facts.entrySet().stream()
                .map(fact -> fact.getKey() + ": " + fact.getValue())
                .collect(Collectors.joining(" · "))),
        each(
                report.checks,
                check ->
                    "<li><b class='%1$s'>%1$s</b> %2$s"
                        .formatted(
                            check.passed() ? "ok" : "failed",
                            escape(check.what() + ": " + check.found())))
            + each(report.warnings(), warning -> "<li>" + escape(warning)),
        (paced.isEmpty() ? "" : byPercentile(paced) + byLoad(paced) + overTime(paced))
            + each(report.series.entrySet(), Html::ofSeries),
        each(report.rows(), row -> "<tr>" + each(row, cell -> "<td>" + escape(cell))));
  }

  static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }

  private static String byPercentile(List<Stage> stages) {
    Chart chart = new Chart("Latency by percentile");
    for (Stage stage : stages) {
      for (int step = 1; step <= NINES * 20; step++)
        chart.add(
            stage.name(),
            step / 20.0,
            stage.all().millisAt(100 - 100 * Math.pow(10, -step / 20.0)));
    }
    return chart.draw(
        new Chart.Axis(
            "percentile",
            new TreeMap<>(
                Map.of(
                    0.0,
                    "0",
                    Math.log10(2),
                    "50",
                    1.0,
                    "90",
                    2.0,
                    "99",
                    3.0,
                    "99.9",
                    4.0,
                    "99.99")),
            nines -> nines),
        chart.upByPowers("ms"));
  }

  private static String byLoad(List<Stage> stages) {
    Chart chart = new Chart("Latency against load");
    for (Stage stage : stages.stream().sorted(Comparator.comparingDouble(Stage::rate)).toList()) {
      for (double percentile : List.of(50.0, 99.0, 99.9))
        chart.add("p" + Report.figure(percentile), stage.rate(), stage.all().millisAt(percentile));
    }
    return chart.draw(chart.across("requests offered each second"), chart.upByPowers("ms"));
  }

  private static String overTime(List<Stage> stages) {
    Chart answers = new Chart("Answers through the run");
    Chart latency = new Chart("Latency through the run");
    int time = 0;
    for (Stage.Second second :
        stages.stream().flatMap(stage -> stage.seconds().stream()).toList()) {
      answers.add("useful", ++time, (double) second.useful());
      answers.add("shed", time, (double) second.shed());
      answers.add("failed", time, (double) second.failed());
      if (second.useful() == 0) continue;
      latency.add("p50", time, second.medianMillis());
      latency.add("p99", time, second.p99Millis());
    }
    return latency.isEmpty()
        ? ""
        : answers.draw(answers.across("seconds"), answers.up("each second"))
            + latency.draw(latency.across("seconds"), latency.upByPowers("ms"));
  }

  private static String ofSeries(Map.Entry<String, List<Double>> series) {
    Chart chart = new Chart(series.getKey());
    for (int i = 0; i < series.getValue().size(); i++)
      chart.add("", i + 1, series.getValue().get(i));
    return chart.draw(chart.across("stage"), chart.up(""));
  }

  private static <T> String each(Collection<T> things, Function<T, String> html) {
    return things.stream().map(html).collect(Collectors.joining());
  }
}
