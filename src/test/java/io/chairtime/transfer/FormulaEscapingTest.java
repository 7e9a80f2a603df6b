package io.chairtime.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaEscapingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "=1+1",
        "+4930123456",
        "-5",
        "@home",
        "＝1",
        "＋1",
        "－1",
        "＠home",
        " =1",
        "\u00a0=1",
        "\tnote",
        "\rnote",
        "\nnote",
        "'=1",
        "''=1",
        "=\"007\""
      })
  void whatASpreadsheetWouldRunGetsAnApostropheThatAnImportRemoves(String text) {
    assertThat(FormulaEscaping.write(text)).isEqualTo("'" + text);
    assertThat(FormulaEscaping.read("'" + text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Ann", "1+1=2", "ann@example.com", "O'Brien", "'t Hart", "a\n=1"})
  void otherTextIsWrittenAndReadAsItIs(String text) {
    assertThat(FormulaEscaping.write(text)).isEqualTo(text);
    assertThat(FormulaEscaping.read(text)).isEqualTo(text);
  }

  @Test
  void nullIsAnEmptyCellAndANumberIsItsDigits() {
    assertThat(FormulaEscaping.write(null)).isEmpty();
    assertThat(FormulaEscaping.write(45)).isEqualTo("45");
  }

  static Stream<Arguments> cellsAndTheirText() {
    return Stream.of(
        arguments("  Ann Lee\t", "Ann Lee"),
        arguments("\u00a0Ann\u200b", "Ann"),
        arguments("\ufeffAnn\u001a", "Ann"),
        arguments("Jose\u0301", "José"),
        arguments(" '=1 ", "=1"),
        arguments("=\"007\"", "007"),
        arguments("=\"a\"&\"b\"", "=\"a\"&\"b\""),
        arguments("=1+1", "=1+1"));
  }

  @ParameterizedTest
  @MethodSource("cellsAndTheirText")
  void readingDropsPaddingAndASpreadsheetsWrapping(String cell, String text) {
    assertThat(FormulaEscaping.read(cell)).isEqualTo(text);
  }
}
