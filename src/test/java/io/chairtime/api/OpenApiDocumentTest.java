package io.chairtime.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiDocumentTest {
  private final OpenApiDocument document = new OpenApiDocument();

  @Test
  void filesAddTheirPathsAndComponentsInOrder() {
    document.add("a.yaml", "{paths: {/z: 1}, components: {schemas: {Shop: 2}}}");
    document.add("b.yaml", "{paths: {/a: 3}, components: {schemas: {Day: 4}}}");

    assertThat(document.json().toString().replace("\"", ""))
        .isEqualTo("{paths:{/z:1,/a:3},components:{schemas:{Shop:2,Day:4}}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          paths: {/v1/shops: {get: 1}}    | paths: {/v1/shops: {put: 1}}    | paths./v1/shops
          components: {schemas: {Day: 1}} | components: {schemas: {Day: 1}} | components.schemas.Day
          info: {title: Chairtime}        | info: {version: 1}              | info
          """)
  void aNameInTwoFilesIsRefused(String first, String second, String name) {
    document.add("a.yaml", first);

    assertThatThrownBy(() -> document.add("b.yaml", second))
        .hasMessage("The OpenAPI files a.yaml and b.yaml both define %s.", name);
  }

  @Test
  void aNameTwiceInOneFileIsRefused() {
    assertThatThrownBy(() -> document.add("a.yaml", "paths: {/v1/shops: {}, /v1/shops: {}}"))
        .hasMessageContainingAll("a.yaml", "Duplicate", "/v1/shops");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {default: 30}                      | {description:Default: `30`.}
          {default: fit, description: Sort.} | {description:Sort. Default: `fit`.}
          {default: [sms]}                   | {description:Default: `[\\sms\\]`.}
          {properties: {b: {default: null}}} | {properties:{b:{description:Default: `null`.}}}
          {properties: {default: {type: x}}} | {properties:{default:{type:x}}}
          """)
  void aFieldsDefaultMovesIntoItsDescription(String written, String served) {
    document.add("a.yaml", "components: {schemas: {Shop: {properties: {a: " + written + "}}}}");

    assertThat(
            document
                .json()
                .at("/components/schemas/Shop/properties/a")
                .toString()
                .replace("\"", ""))
        .isEqualTo(served);
  }

  @Test
  void aParameterKeepsItsDefault() {
    assertThat(OpenApiDocument.read().at("/components/parameters/limit/schema/default").asInt())
        .isEqualTo(50);
  }

  @Test
  void everyReferenceHasATarget() {
    JsonNode served = OpenApiDocument.read();

    assertThat(served.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> served.at(reference.substring(1)).isObject());
  }
}
