package io.chairtime.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.model.Problem;
import java.math.BigDecimal;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The amounts and lengths of docs/import.md. */
class NumberCellsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell               | decimal mark | amount
          35                 |              | 35.00
          0                  |              | 0.00
          35.5               | POINT        | 35.50
          35,5               | COMMA        | 35.50
          .5                 | POINT        | 0.50
          1,250.50           | POINT        | 1250.50
          1.250,50           | COMMA        | 1250.50
          1 250,50           | COMMA        | 1250.50
          1’250.50           | POINT        | 1250.50
          1,25,000           | POINT        | 125000.00
          1.250              | POINT        | 1.25
          1.250              | COMMA        | 1250.00
          7.125              | POINT        | 7.125
          € 35               |              | 35.00
          35,00 €            | COMMA        | 35.00
          R$35               |              | 35.00
          CHF 35             |              | 35.00
          35 EUR             |              | 35.00
          ￥４５００              |              | 4500.00
          # As a spreadsheet writes a floating-point number.
          19.989999999999998 | POINT        | 19.99
          35.000000000000001 | POINT        | 35.00
          1.5E+03            | POINT        | 1500.00
          """)
  void amounts(String cell, CellFormats.@Nullable DecimalMark mark, BigDecimal amount) {
    assertThat(NumberCells.amount(cell, mark)).isEqualTo(amount);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell             | decimal mark
          35,50            | POINT
          35.50            | COMMA
          1.250,50         | POINT
          0,250            | POINT
          1.2.3            | POINT
          -35              | POINT
          (35)             | POINT
          35%              | POINT
          €                | POINT
          1E+99            | POINT
          1234567890123456 | POINT
          """)
  void whatIsNotAnAmountIsRefused(String cell, CellFormats.DecimalMark mark) {
    assertThatThrownBy(() -> NumberCells.amount(cell, mark))
        .isInstanceOf(Problem.class)
        .hasMessageStartingWith("price must be an amount");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell      | point | comma
          35.50     | true  | false
          € 35,50   | false | true
          1,250.50  | true  | false
          1.250,50  | false | true
          1.250.000 | false | true
          0.250     | true  | false
          1250.000  | true  | false
          1.250     | true  | true
          1,250     | true  | true
          # These say nothing about the file's mark.
          35        | false | false
          1.2.3     | false | false
          """)
  void anAmountShowsWhichMarksTheFileMayHave(String cell, boolean point, boolean comma) {
    Set<CellFormats.DecimalMark> marks = NumberCells.marksThatFit(cell);

    assertThat(marks.contains(CellFormats.DecimalMark.POINT)).isEqualTo(point);
    assertThat(marks.contains(CellFormats.DecimalMark.COMMA)).isEqualTo(comma);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell         | minutes
          45           | 45
          45.0         | 45
          45,00        | 45
          45m          | 45
          45 Mins      | 45
          1440 minutes | 1440
          1h           | 60
          2 hours      | 120
          1h30         | 90
          1h 30m       | 90
          1 hr 5 min   | 65
          0:45         | 45
          1:30         | 90
          01:30:00     | 90
          ４５           | 45
          """)
  void lengths(String cell, int minutes) {
    assertThat(NumberCells.minutes(cell)).isEqualTo(minutes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-30", "45.5", "1:60", "1:30:15", "30-45", "10000", "long"})
  void whatIsNotWholeMinutesIsRefused(String cell) {
    assertThatThrownBy(() -> NumberCells.minutes(cell))
        .isInstanceOf(Problem.class)
        .hasMessageStartingWith("duration must be minutes");
  }
}
