package io.chairtime.pages;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.booking.Words;
import io.chairtime.http.TextValueFormats;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.appointment.Billing.MoneyState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PageWordsTest {
  private static final Pattern KEY = Pattern.compile("\"(page\\.[\\w.]+)\"");

  @Test
  void theCatalogueHasExactlyTheKeysThatThePagesUse() throws IOException {
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("src/main/resources/pages"))) {
      for (Path file : files.filter(path -> path.toString().endsWith(".js")).toList())
        KEY.matcher(Files.readString(file)).results().forEach(key -> used.add(key.group(1)));
    }
    // A booking's card builds these two kinds of key from what the API says.
    for (AppointmentStatus status : AppointmentStatus.values())
      if (!status.isHold()) used.add("page.status." + status.label());
    for (MoneyState state : MoneyState.values())
      used.add("page.payment." + TextValueFormats.write(state));

    assertThat(
            Words.ENGLISH.phrases().keySet().stream()
                .filter(key -> key.startsWith("page."))
                .map(key -> key.replaceFirst("\\.(one|other)$", ""))
                .distinct())
        .containsExactlyInAnyOrderElementsOf(used);
  }
}
