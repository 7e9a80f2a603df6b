package io.chairtime.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.model.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The readers of a row whose file has the five columns below, and a decimal comma. */
class CsvRowTest {
  private static final CsvColumn NAME = new CsvColumn(CsvColumn.Use.REQUIRED, "name");
  private static final Map<CsvColumn, Integer> PLACES =
      Map.of(
          NAME,
          0,
          CsvColumn.LAST_NAME,
          1,
          CsvColumn.PHONE,
          2,
          CsvColumn.PRICE,
          3,
          CsvColumn.DURATION,
          4);

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "n/a", "N/A", "#N/A", "null", "NULL", "NaN", "\\N"})
  void aPlaceholderCountsAsEmpty(String cell) {
    CsvRow row = row("Ann", "", cell, cell, cell);

    assertThat(row.phone()).isNull();
    assertThat(row.price()).isNull();
    assertThat(row.minutes()).isNull();
    assertThatThrownBy(() -> row.required(CsvColumn.PHONE)).hasMessage("phone is required.");
  }

  @Test
  void aColumnThatTheFileOrTheRowLacksIsEmpty() {
    assertThat(row("Ann").optional(CsvColumn.EMAIL)).isNull();
    assertThat(row("Ann").optional(CsvColumn.LAST_NAME)).isNull();
    assertThatThrownBy(() -> row("", "Lee").fullName(NAME)).hasMessage("name is required.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          name    | last name | full name
          Ann     | Lee       | Ann Lee
          Ann     | ''        | Ann
          Ann     | -         | Ann
          Ann Lee | Lee       | Ann Lee
          AnnaLee | Lee       | AnnaLee Lee
          Lee     | Lee       | Lee Lee
          # In a required column, this is a name and not a placeholder.
          Nan     | Lee       | Nan Lee
          """)
  void theLastNameIsAddedOnce(String name, String lastName, String fullName) {
    assertThat(row(name, lastName).fullName(NAME)).isEqualTo(fullName);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell            | phone
          +49 30 123456   | +49 30 123456
          2125550123.0    | 2125550123
          +12125550123,00 | +12125550123
          5550123.0       | 5550123
          # These dots separate groups of digits.
          212.555.0100    | 212.555.0100
          555012.00       | 555012.00
          01.23.45.67.00  | 01.23.45.67.00
          """)
  void aPhoneLosesTheDecimalsThatASpreadsheetGaveIt(String cell, String phone) {
    assertThat(row("Ann", "", cell).phone()).isEqualTo(phone);
  }

  @Test
  void aPriceIsReadWithTheFilesDecimalMark() {
    CsvRow row = row("Cut", "", "", "1.250", "1:30");

    assertThat(row.price()).isEqualTo("1250.00");
    assertThat(row.minutes()).isEqualTo(90);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cells            | the error says
          Ann;Lee;1;2;3    |
          Ann              |
          Ann;Lee;1;2;3;;  |
          Total Look;Lee   |
          Ann;Total        |
          Ann;Lee;1;2;3;4  | more cells than the header
          Ann;Lee;1;2;3;;4 | more cells than the header
          Total;;;350      | looks like a total
          TOTALS:          | looks like a total
          Subtotal         | looks like a total
          Grand total      | looks like a total
          """)
  void aTotalOrARowWithTooManyCellsIsRefused(String cells, @Nullable String error) {
    CsvRow row = row(cells.split(";", -1));

    if (error == null) assertThat(row.whole()).isEqualTo(row);
    else assertThatThrownBy(row::whole).isInstanceOf(Problem.class).hasMessageContaining(error);
  }

  @Test
  void aCellIsTextOfAtMost20000Characters() {
    assertThat(row("a".repeat(20_000)).required(NAME)).hasSize(20_000);
    for (String cell : List.of("a".repeat(20_001), "A\0nn"))
      assertThatThrownBy(() -> row(cell).required(NAME))
          .hasMessage("name is not text of at most 20000 characters.");
  }

  private static CsvRow row(String... cells) {
    return new CsvRow(
        new CsvFileReader.Line(2, List.of(cells)),
        PLACES.size(),
        PLACES,
        new CellFormats(null, null, CellFormats.DecimalMark.COMMA));
  }
}
