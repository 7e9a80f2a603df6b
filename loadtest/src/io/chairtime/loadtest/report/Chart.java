package io.chairtime.loadtest.report;

import com.google.common.collect.Iterators;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws a line chart as SVG. */
final class Chart {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 280;
  private static final int LEFT = 56;
  private static final int BOTTOM = 44;
  private static final int MARGIN = 22;
  private static final int MOST_DOTS = 12;
  private static final List<String> COLOURS =
      List.of(
          "#0b635c", "#c2570c", "#2563eb", "#a3231b", "#7c3aed", "#6b7280", "#be185d", "#4d7c0f");

  record Point(double x, double y) {}

  /** An axis. Its tick labels are keyed by value, and the first and last mark its ends. */
  record Axis(String title, TreeMap<Double, String> ticks, DoubleUnaryOperator scale) {
    static Axis linear(String title, double most) {
      double power = Math.pow(10, Math.floor(Math.log10(most <= 0 ? 1 : most)));
      double step =
          power
              * (most / power <= 1.5 ? 0.25 : most / power <= 3 ? 0.5 : most / power <= 6 ? 1 : 2);
      return of(
          title,
          IntStream.rangeClosed(0, Math.max(1, (int) Math.ceil(most / step)))
              .mapToDouble(tick -> tick * step),
          value -> value);
    }

    static Axis logarithmic(String title, double least, double most) {
      int first = (int) Math.floor(Math.log10(least));
      return of(
          title,
          IntStream.rangeClosed(first, Math.max(first + 1, (int) Math.ceil(Math.log10(most))))
              .mapToDouble(power -> Math.pow(10, power)),
          Math::log10);
    }

    private static Axis of(String title, DoubleStream values, DoubleUnaryOperator scale) {
      TreeMap<Double, String> ticks = new TreeMap<>();
      values.forEach(value -> ticks.put(value, Report.figure(value)));
      return new Axis(title, ticks, scale);
    }

    /** A value's position along the axis, from 0 to 1. */
    double share(double value) {
      double first = scale.applyAsDouble(ticks.firstKey());
      return (scale.applyAsDouble(value) - first) / (scale.applyAsDouble(ticks.lastKey()) - first);
    }
  }

  private final String title;
  private final Map<String, List<Point>> lines = new LinkedHashMap<>();

  Chart(String title) {
    this.title = title;
  }

  void add(String line, double x, double y) {
    lines.computeIfAbsent(line, first -> new ArrayList<>()).add(new Point(x, y));
  }

  Axis across(String axisTitle) {
    return Axis.linear(axisTitle, range(Point::x).getMax());
  }

  Axis up(String axisTitle) {
    return Axis.linear(axisTitle, range(Point::y).getMax());
  }

  /** A logarithmic vertical axis. Every point must be above zero. */
  Axis upByPowers(String axisTitle) {
    return Axis.logarithmic(axisTitle, range(Point::y).getMin(), range(Point::y).getMax());
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  String draw(Axis across, Axis up) {
    DoubleFunction<Long> x =
        value -> Math.round(LEFT + across.share(value) * (WIDTH - LEFT - MARGIN));
    DoubleFunction<Long> y =
        value -> Math.round(HEIGHT - BOTTOM - up.share(value) * (HEIGHT - BOTTOM - MARGIN));
    StringBuilder svg = new StringBuilder();
    up.ticks.forEach(
        (value, label) ->
            svg.append(
                    "<path class='rule' d='M%s %s H%s'/>"
                        .formatted(LEFT, y.apply(value), WIDTH - MARGIN))
                .append(text(LEFT - 6, y.apply(value) + 4, "end", label)));
    across.ticks.forEach(
        (value, label) -> svg.append(text(x.apply(value), HEIGHT - BOTTOM + 17, "middle", label)));
    svg.append(text((WIDTH + LEFT) / 2, HEIGHT - 6, "middle", across.title))
        .append(text(0, 10, "start", up.title));
    StringBuilder legend = new StringBuilder();
    Iterator<String> colours = Iterators.cycle(COLOURS);
    lines.forEach(
        (name, points) -> {
          String colour = colours.next();
          svg.append(
              "<polyline stroke='%s' points='%s'/>"
                  .formatted(
                      colour,
                      points.stream()
                          .map(point -> x.apply(point.x) + "," + y.apply(point.y))
                          .collect(Collectors.joining(" "))));
          if (points.size() <= MOST_DOTS)
            points.forEach(
                point ->
                    svg.append(
                        "<circle fill='%s' cx='%s' cy='%s' r='3'/>"
                            .formatted(colour, x.apply(point.x), y.apply(point.y))));
          legend.append("<span style='color:%s'>● %s</span> ".formatted(colour, Html.escape(name)));
        });
    return "<figure><h2>%1$s</h2><svg role='img' aria-label='%1$s' viewBox='0 0 %2$s %3$s'>%4$s</svg><figcaption>%5$s</figcaption></figure>"
        .formatted(Html.escape(title), WIDTH, HEIGHT, svg, lines.size() > 1 ? legend : "");
  }

  private DoubleSummaryStatistics range(ToDoubleFunction<Point> coordinate) {
    return lines.values().stream()
        .flatMap(List::stream)
        .mapToDouble(coordinate)
        .summaryStatistics();
  }

  private static String text(long x, long y, String anchor, String words) {
    return "<text x='%s' y='%s' text-anchor='%s'>%s</text>"
        .formatted(x, y, anchor, Html.escape(words));
  }
}
