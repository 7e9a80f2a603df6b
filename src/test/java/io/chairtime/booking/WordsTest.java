package io.chairtime.booking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static final Path FILES = Path.of("src/main/resources/words");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\w+}");

  @Test
  void everyLanguageHasEveryKeyWithTheSamePlaceholders() {
    for (Words words : Words.ALL)
      assertThat(placeholdersOf(words))
          .as(words.locale().getLanguage())
          .containsExactlyInAnyOrderEntriesOf(placeholdersOf(Words.ENGLISH));
  }

  @Test
  void everyFileIsALanguageAndHasEachKeyOnce() throws IOException {
    try (Stream<Path> files = Files.list(FILES)) {
      assertThat(files).hasSameSizeAs(Words.ALL);
    }
    for (Words words : Words.ALL) {
      List<String> keys =
          Files.readAllLines(FILES.resolve(words.locale().getLanguage() + ".properties")).stream()
              .filter(line -> line.matches("[\\w.-]+=.*"))
              .map(line -> line.substring(0, line.indexOf('=')))
              .toList();
      assertThat(keys).containsExactlyInAnyOrderElementsOf(words.phrases().keySet());
    }
  }

  @Test
  void aPluralFollowsItsCount() {
    Words french = Words.ALL.get(2);
    assertThat(french.sayPlural("andMore", 1, "Coupe", 1)).isEqualTo("Coupe et 1 autre");
    assertThat(french.sayPlural("andMore", 2, "Coupe", 2)).isEqualTo("Coupe et 2 autres");
    assertThat(french.sayPlural("andMore", 1_000_000, "Coupe", "1 M")).endsWith("autres");
  }

  /** A language may need a plural form that English lacks, such as "few". */
  private static Map<String, Set<String>> placeholdersOf(Words words) {
    Map<String, Set<String>> found = new TreeMap<>();
    words
        .phrases()
        .forEach(
            (key, phrase) -> {
              if (key.matches(".*\\.(zero|two|few|many)")) return;
              found.put(
                  key,
                  PLACEHOLDER
                      .matcher(phrase)
                      .results()
                      .map(MatchResult::group)
                      .collect(Collectors.toSet()));
            });
    return found;
  }
}
