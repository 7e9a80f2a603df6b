package io.chairtime.transfer;

import static io.chairtime.testing.Client.items;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.http.UploadEndpoint;
import io.chairtime.loadtest.ApiClient.Answer;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files in and out, over HTTP. */
class ImportTest {
  private static final List<String> KINDS =
      List.of("shops", "stylists", "services", "customers", "appointments");

  private final TestNode node = TestNode.shared();
  private final Client company = node.aCompany();

  @Test
  void theSamplesMakeAChainOnceAndTellNoOne() throws IOException {
    for (String kind : KINDS) {
      String file = Files.readString(Path.of("docs/samples", kind + ".csv"));
      int rows = (int) file.lines().count() - 1;
      String before = export(company, kind);
      assertThat(counts(send(kind + "?dryRun=true", file))).as(kind).containsExactly(rows, 0, 0);
      assertThat(export(company, kind)).isEqualTo(before);
      assertThat(counts(send(kind, file))).as(kind).containsExactly(rows, 0, 0);
      assertThat(counts(send(kind, file))).as(kind).containsExactly(0, rows, 0);
    }
    assertThat(export(company, "appointments"))
        .contains(
            "\"Café Coiffure\",\"Dégradé\",\"René"
                + " Modèle\",\"2028-03-14T14:00+01:00\",\"45\",\"39.50\",\"requested\",\"Chloé"
                + " d'Essai\"");
    node.awaitSent();
    assertThat(
            node.database.count(
                "messages where company_id = " + company.credentials().getString("companyId")))
        .isZero();

    Client copy = node.aCompany();
    for (String kind : KINDS) {
      copy.post("/v1/imports/" + kind, export(company, kind)).expect(200);
      assertThat(export(copy, kind)).isEqualTo(export(company, kind));
    }
  }

  @Test
  void aDryRunFindsEachRowThatTheImportRefuses() {
    Salon salon = aShop();
    salon
        .claim(
            "appointments",
            items(company.get("/v1/services"), "items").get(0).getString("id"),
            "15:00",
            "{}")
        .expect(201);
    String file =
        """
        service,start,customer,email
        Cut,2027-03-01 10:00,Ann,ann@example.com
        Cut,2027-03-01 10:30,Bea,bea@example.com

        Cut,2027-03-01 15:15,Cem,cem@example.com
        Perm,2027-03-01 12:00,Dee,dee@example.com
        Cut,2027-03-01 20:00,Eve,eve@example.com
        Cut,2027-02-30 12:00,Fay,fay@example.com
        Cut,2020-03-01 12:00,Gus,gus@example.com
        Cut,2027-03-01 12:00,Lee, Jr,lee@example.com
        Cut,2027-03-28 02:30,Ida,ida@example.com
        Cut,2027-03-01 10:00,Ann,ann@example.com
        """;
    for (String query : List.of("?dryRun=true", "")) {
      Answer answer = send("appointments" + query, file);
      assertThat(counts(answer)).containsExactly(1, 1, 8);
      assertThat(items(answer, "faults"))
          .extracting(fault -> fault.getInteger("line") + " " + fault.getString("code"))
          .containsExactly(
              "3 slot_taken",
              "5 slot_taken",
              "6 invalid_request",
              "7 outside_hours",
              "8 invalid_request",
              "9 invalid_request",
              "10 invalid_request",
              "11 invalid_request");
    }
    assertThat(counts(send("appointments?outsideHours=true", file))).containsExactly(1, 2, 7);
  }

  @Test
  void aFaultNamesItsColumn() {
    assertThat(items(send("services", "name,duration,price\nMarathon,2000,10"), "faults"))
        .extracting(fault -> fault.getString("detail"))
        .containsExactly("duration must be between 1 and 1440.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2027-03-14 14:30",
        "2027-03-14T13:30:00Z",
        "2027/3/14 2:30 PM",
        "14.03.2027 14.30",
        "14/3/27 14:30:00",
        "3/14/2027 2:30pm",
        "Sun, 14 Mar 2027 14:30",
        "March 14th, 2027 at 2:30 p.m.",
        "14-Mar-27 14h30",
        "46460.6041666667"
      })
  void aStartIsReadHoweverItIsSpelled(String start) {
    aShop();
    assertThat(counts(send("appointments", "service;start\nCut;" + start)))
        .containsExactly(1, 0, 0);
    assertThat(export(company, "appointments")).contains("2027-03-14T14:30+01:00");
  }

  @Test
  void whatCanBeReadInTwoWaysIsRefusedWithTheFlagThatSettlesIt() {
    aShop();
    String dates = "service,start\nCut,03/04/2027 10:00";
    assertThat(send("appointments", dates).expect(400).json().getString("detail"))
        .contains("dateOrder", "03/04/2027", "line 2", "dmy");
    assertThat(
            send("appointments", dates + "\nCut,13/04/2027 10:00\nCut,04/14/2027 10:00")
                .json()
                .getString("detail"))
        .contains("disagree");
    send("appointments?dateOrder=dmy", dates).expect(200);
    assertThat(export(company, "appointments")).contains("2027-04-03T10:00").hasLineCount(2);

    String prices = "name;minutes;price\nPerm;90;1.250";
    assertThat(send("services", prices).expect(400).json().getString("detail"))
        .contains("decimalMark", "1.250");
    send("services", prices + "\nWash;0:15;€ 9,50").expect(200);
    assertThat(export(company, "services"))
        .contains("\"Perm\",\"90\",\"1250.00\"", "\"Wash\",\"15\",\"9.50\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void aFileIsReadAsItWasSaved(String charset) {
    String file =
        String.join(
            "\r\n",
            "Our clients",
            "",
            "FIRST NAME\tSurname\tE-Mail\tShoe size",
            "Zoë\tMüller\tzoe@example.com\t38",
            "\t\t\t");
    assertThat(
            send("customers", file.getBytes(Charset.forName(charset))).json().getJsonArray("notes"))
        .contains("These columns were not used: Shoe size.");
    assertThat(export(company, "customers"))
        .contains("\"Zoë Müller\",\"zoe@example.com\"")
        .hasLineCount(2);
  }

  @Test
  void whatASpreadsheetAddsIsNotTakenForData() {
    Answer answer = send("services", "name,minutes,price\nPerm,９０,1.25E+03\nTotal,90,1250");
    assertThat(items(answer, "faults")).singleElement().asString().contains("looks like a total");
    assertThat(export(company, "services")).contains("\"Perm\",\"90\",\"1250.00\"").hasLineCount(2);
  }

  @Test
  void anotherCodePageMustBeNamed() {
    byte[] file = "name,email\nОлена,olena@example.com".getBytes(Charset.forName("windows-1251"));
    assertThat(send("customers", file).expect(400).json().getString("detail"))
        .contains("encoding", "line 2");
    send("customers?encoding=windows-1251", file).expect(200);
    assertThat(export(company, "customers")).contains("Олена");
  }

  @Test
  void anExportRunsNothingInASpreadsheetAndComesBackTheSame() {
    List<String> names =
        List.of("=HYPERLINK(\"x\")", "+1", "-2", "@SUM(A1)", "'=quoted", "Lee, Jr; Esq");
    for (String name : names)
      company
          .post("/v1/customers", JsonObject.of("name", name, "email", TestAccounts.anEmail()))
          .expect(201);
    String file = export(company, "customers");
    assertThat(file).startsWith("\uFEFF").doesNotContainPattern("(?m)^\"?[=+@-]");
    Client copy = node.aCompany();
    copy.post("/v1/imports/customers", file).expect(200);
    assertThat(items(copy.get("/v1/customers"), "items"))
        .extracting(one -> one.getString("name"))
        .containsExactlyElementsOf(names);
  }

  @Test
  void aFileThatCannotBeUsedChangesNothingAndSaysWhy() {
    String good =
"""
name,email
Ann,ann@example.com
""";
    Map.of(
            "",
            "header row",
            "PK\3\4",
            "workbook",
            "name,email,Email\n",
            "twice",
            good + "\"Bea,bea@example.com\n",
            "not closed, from line 3",
            good + "x".repeat(70_000),
            "line of more than",
            good + "x,\n".repeat(250_000),
            "at most 250000 rows")
        .forEach(
            (file, why) ->
                assertThat(send("customers", file).expect(400, 413).json().getString("detail"))
                    .contains(why));
    assertThat(send("customers", new byte[UploadEndpoint.MAX_BYTES + 1]).status()).isEqualTo(413);
    assertThat(export(company, "customers")).hasLineCount(1);
  }

  @Test
  void progressComesBeforeTheAnswer() {
    String file =
        IntStream.range(0, 450)
            .mapToObj("Ann,%d@example.com"::formatted)
            .collect(Collectors.joining("\n", "name,email\n", ""));
    assertThat(
            company
                .raw()
                .with("Accept", "application/x-ndjson")
                .post("/v1/imports/customers", file)
                .body()
                .lines()
                .map(line -> new JsonObject(line).getInteger("added")))
        .containsExactly(200, 400, 450);
    assertThat(export(company, "customers")).hasLineCount(451);
  }

  private Salon aShop() {
    Salon salon = company.aShop("{'timeZone':'Europe/Berlin'}");
    salon.aService(60, salon.aStylist());
    return salon;
  }

  private Answer send(String kindAndQuery, Object file) {
    return company.post("/v1/imports/" + kindAndQuery, file);
  }

  private static List<Integer> counts(Answer answer) {
    return Stream.of("added", "known", "refused")
        .map(answer.expect(200).json()::getInteger)
        .toList();
  }

  private static String export(Client company, String kind) {
    return company.get("/v1/exports/" + kind).expect(200).body();
  }
}
