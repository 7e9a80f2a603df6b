package io.chairtime.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.model.Problem;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The dates and times of docs/import.md. The shop is in Berlin. */
class DateCellsTest {
  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-03-14 14:30",
        "2027-03-14T14:30:00",
        "2027-03-14T14:30:00.000",
        "2027/3/14 14:30",
        "20270314 14:30",
        "14.03.2027 14:30",
        "14. 3. 2027 14.30",
        "14/3/27 2:30 pm",
        "14-03-2027, 14:30",
        "14 Mar 2027 14:30",
        "14-MAR-27 14:30",
        "14th March 2027 at 2:30 PM",
        "Sunday, March 14, 2027 2:30 p.m.",
        "Sun Mar 14th 2027 14h30",
        "２０２７-０３-１４ １４:３０",
        "2027-03-14\u00a02:30\u202fPM",
        // A spreadsheet's date column, joined to its time column.
        "2027-03-14 00:00:00 14:30",
        // Serial numbers. 1 January 2027 is 46388, and 14:30 is 0.6041666 of a day.
        "46460.6041666667",
        "46460,604166",
        "46460 14:30"
      })
  void waysToWriteHalfPastTwoOnMarch14(String cell) {
    assertThat(DateCells.instant(cell, null, BERLIN)).isEqualTo("2027-03-14T13:30:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell                   | order | instant
          03/04/2027 10:00       | DMY   | 2027-04-03T08:00:00Z
          03/04/2027 10:00       | MDY   | 2027-03-04T09:00:00Z
          3/14/27 10:00          | MDY   | 2027-03-14T09:00:00Z
          2027-03-04 10:00       | DMY   | 2027-03-04T09:00:00Z
          4 Mar 2027 10:00       | MDY   | 2027-03-04T09:00:00Z
          1 Jan 2027 10:00       |       | 2027-01-01T09:00:00Z
          1 Sept. 2027 10:00     |       | 2027-09-01T08:00:00Z
          31 Dec 2027 24:00      |       | 2027-12-31T23:00:00Z
          2028-02-29 10:00       |       | 2028-02-29T09:00:00Z
          # An offset counts instead of the shop's zone.
          2027-03-14T10:00:00Z   |       | 2027-03-14T10:00:00Z
          2027-03-14 10:00 UTC   |       | 2027-03-14T10:00:00Z
          2027-03-14 10:00 GMT   |       | 2027-03-14T10:00:00Z
          2027-03-14T10:00-05:00 |       | 2027-03-14T15:00:00Z
          2027-03-14 10:00 +0530 |       | 2027-03-14T04:30:00Z
          2027-03-14 10:00+14    |       | 2027-03-13T20:00:00Z
          # On each side of the clock changes.
          2027-03-28 01:59       |       | 2027-03-28T00:59:00Z
          2027-03-28 03:00       |       | 2027-03-28T01:00:00Z
          2027-10-31 01:59       |       | 2027-10-30T23:59:00Z
          2027-10-31 03:00       |       | 2027-10-31T02:00:00Z
          2027-10-31 02:30+02:00 |       | 2027-10-31T00:30:00Z
          2027-10-31 02:30+01:00 |       | 2027-10-31T01:30:00Z
          """)
  void theOrderTheOffsetAndTheZoneGiveTheInstant(
      String cell, CellFormats.@Nullable DateOrder order, Instant instant) {
    assertThat(DateCells.instant(cell, order, BERLIN)).isEqualTo(instant);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell             | the error says
          2027-03-28 02:00 | the clocks skip
          2027-03-28 02:59 | the clocks skip
          2027-10-31 02:00 | the clocks repeat. Add its offset, such as +02:00
          2027-10-31 02:59 | the clocks repeat
          2027-02-29 10:00 | does not exist
          31.04.2027 10:00 | does not exist
          2027-13-01 10:00 | does not exist
          2027-03-14       | must have a time
          46460            | must have a time
          2027-03-14 25:00 | must have a time
          14:30            | must be a date and a time
          tomorrow at 10   | must be a date and a time
          """)
  void aStartThatIsImpossibleOrUnclearIsRefused(String cell, String error) {
    assertThatThrownBy(() -> DateCells.instant(cell, CellFormats.DateOrder.DMY, BERLIN))
        .isInstanceOf(Problem.class)
        .hasMessageStartingWith("start ")
        .hasMessageContaining(error);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell           | day first | month first
          03/04/2027     | true      | true
          12-11-27 10:00 | true      | true
          13/12/2027     | true      | false
          12/13/2027     | false     | true
          03.04.2027     | true      | false
          03.14.2027     | false     | true
          # These say nothing about the file's order.
          04/04/2027     | false     | false
          13/14/2027     | false     | false
          2027-03-04     | false     | false
          4 Mar 2027     | false     | false
          """)
  void aDateShowsWhichOrdersTheFileMayHave(String cell, boolean dayFirst, boolean monthFirst) {
    Set<CellFormats.DateOrder> orders = DateCells.ordersThatFit(cell);

    assertThat(orders.contains(CellFormats.DateOrder.DMY)).isEqualTo(dayFirst);
    assertThat(orders.contains(CellFormats.DateOrder.MDY)).isEqualTo(monthFirst);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      useHeadersInDisplayName = true,
      textBlock =
          """
          cell      | hour | minute
          00:00     | 0    | 0
          9         | 9    | 0
          9:05      | 9    | 5
          14.30     | 14   | 30
          14h30     | 14   | 30
          23:59:00  | 23   | 59
          24:00     | 24   | 0
          12 am     | 0    | 0
          12:30 AM  | 0    | 30
          11:59am   | 11   | 59
          12 pm     | 12   | 0
          1 P.M.    | 13   | 0
          11:59 pm  | 23   | 59
          # A spreadsheet's fraction of a day, to the nearest minute.
          0.375     | 9    | 0
          0,5       | 12   | 0
          0.3333333 | 8    | 0
          """)
  void timesOfDay(String cell, int hour, int minute) {
    assertThat(DateCells.timeOfDay("monday", cell)).isEqualTo(hour * 60 + minute);
    assertThat(DateCells.isOnlyATime(cell)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "25:00", "13 pm", "9:60", "9:5", "14:30:15", "-9:00", "soon"})
  void aBadTimeIsRefusedUnderItsColumnsName(String cell) {
    assertThatThrownBy(() -> DateCells.timeOfDay("monday", cell))
        .isInstanceOf(Problem.class)
        .hasMessageStartingWith("monday must have a time");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-03-14 14:30", "14.03.2027", "46460.5", ""})
  void aDateOrAnEmptyCellIsNotOnlyATime(String cell) {
    assertThat(DateCells.isOnlyATime(cell)).isFalse();
  }
}
