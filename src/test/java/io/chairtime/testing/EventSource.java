package io.chairtime.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import io.chairtime.loadtest.ApiClient;
import io.vertx.core.json.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Reads one stream of server-sent events, as a browser does, but without reconnecting. */
public final class EventSource implements AutoCloseable {
  /** One event. */
  public record Sent(Long id, String event, JsonObject data) {
    public String appointmentId() {
      return data.getJsonObject("appointment").getString("id");
    }
  }

  private final HttpResponse<InputStream> response;
  private final List<Sent> events = new CopyOnWriteArrayList<>();
  private final Thread reader = new Thread(this::read);
  private volatile Long lastEventId;
  private int taken;

  public EventSource(ApiClient http, String path) {
    response = http.open(path);
    assertThat(response.statusCode()).as(path).isEqualTo(200);
    assertThat(response.headers().firstValue("content-type")).hasValue("text/event-stream");
    reader.setDaemon(true);
    reader.start();
  }

  /** Waits for the next event, and checks it against its schema. */
  public Sent next() {
    await().pollInterval(Duration.ofMillis(5)).until(() -> events.size() > taken);
    Sent next = events.get(taken++);
    if (!next.event.equals("reset"))
      OpenApi.check(next.event.equals("day") ? "DaySnapshot" : "Event", next.data);
    return next;
  }

  public List<Sent> next(int count) {
    return Stream.generate(this::next).limit(count).toList();
  }

  public List<Sent> all() {
    return List.copyOf(events);
  }

  public Long lastEventId() {
    return lastEventId;
  }

  public boolean hasEnded() {
    return !reader.isAlive();
  }

  @Override
  public void close() {
    try {
      response.body().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Uninterruptibles.joinUninterruptibly(reader);
  }

  private void read() {
    Map<String, String> fields = new HashMap<>();
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(response.body(), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] field = line.split(": ", 2);
        if (field.length == 2) fields.put(field[0], field[1]);
        if (!line.isEmpty()) continue;
        Long id = fields.containsKey("id") ? Long.valueOf(fields.get("id")) : null;
        if (fields.containsKey("data"))
          events.add(new Sent(id, fields.get("event"), new JsonObject(fields.get("data"))));
        if (id != null) lastEventId = id;
        fields.clear();
      }
    } catch (IOException cut) {
      // An event that was cut short is dropped, as the standard says.
      fields.clear();
    }
  }
}
