package io.chairtime.messages.sms;

import static io.chairtime.testing.Client.json;
import static io.chairtime.testing.Client.outcome;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chairtime.cli.Main;
import io.chairtime.cli.ProviderOptions;
import io.chairtime.model.catalog.SmsSettings;
import io.chairtime.model.catalog.TimeOfDayRange;
import io.chairtime.testing.FakeTwilio;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The settings for texts: a shop's, a company's and the operator's. */
class SmsSettingsTest {
  private final TestNode node = TestNode.shared();

  @Test
  void aShopsCountryFollowsItsZoneUntilItIsSet() {
    Salon salon = node.aShop("{}");
    assertThat(salon.shop().getString("country")).isNull();
    assertThat(salon.shop().getJsonArray("smsCountries")).isEmpty();
    // Old names of zones, and zones that share their rules with another country's.
    Map.of("Europe/Kiev", "UA", "Asia/Calcutta", "IN", "US/Eastern", "US", "Europe/Oslo", "NO")
        .forEach(
            (zone, country) -> {
              JsonObject shop = change(salon, "{'timeZone':'" + zone + "'}");
              assertThat(shop.getString("country")).isEqualTo(country);
              assertThat(shop.getJsonArray("smsCountries")).containsExactly(country);
            });

    change(salon, "{'country':'AT'}");
    assertThat(change(salon, "{'timeZone':'Europe/Berlin'}").getJsonArray("smsCountries"))
        .containsExactly("AT");
    assertThat(change(salon, "{'country':null}").getString("country")).isEqualTo("DE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          shop    | {'country':'UK'}                               | country
          shop    | {'smsCountries':['US','usa']}                  | smsCountries[1]
          shop    | {'quietHours':{'start':'21:00'}}               | quietHours.end
          shop    | {'quietHours':{'start':'00:00','end':'24:00'}} | quietHours
          company | {'customers':['sms','sms']}                    | customers
          company | {'reminders':['in_app']}                       | reminders
          company | {'customers':['fax']}                          | customers[0]
          """)
  void aBadSettingIsRefusedByName(String of, String body, String field) {
    Salon salon = node.aShop("{}");
    String path = of.equals("shop") ? salon.path() : "/v1/company/channels";

    assertThat(salon.client().patch(path, json(body)).expect(400).json().getString("detail"))
        .startsWith(field + " ");
  }

  @Test
  void theSettingsSurviveWhenRelease1RewritesTheShop() {
    Salon salon =
        node.aShop("{'country':'CA','smsCountries':['CA','US'],'quietHours':null,'address':'Old'}");

    node.database.query(
        "update shops set profile = '{\"reminderMinutes\":60}' where id = %s", salon.id());

    JsonObject shop = salon.client().get(salon.path()).json();
    assertThat(shop.getString("country")).isEqualTo("CA");
    assertThat(shop.getJsonArray("smsCountries")).containsExactly("CA", "US");
    assertThat(shop.getValue("quietHours")).isNull();
    assertThat(shop.getValue("address")).isNull();
    assertThat(shop.getInteger("reminderMinutes")).isEqualTo(60);
  }

  @ParameterizedTest
  @CsvSource({
    "21, 8, 2027-03-01T20:59:59-05:00, 2027-03-01T20:59:59-05:00",
    "21, 8, 2027-03-01T21:00:00-05:00, 2027-03-02T08:00:00-05:00",
    "21, 8, 2027-03-02T08:00:00-05:00, 2027-03-02T08:00:00-05:00",
    "21, 8, 2027-03-14T01:00:00-05:00, 2027-03-14T08:00:00-04:00",
    "21, 8, 2027-11-07T01:30:00-04:00, 2027-11-07T08:00:00-05:00",
    "2,  3, 2027-03-14T03:00:00-04:00, 2027-03-14T03:00:00-04:00",
    "12, 14, 2027-03-01T13:00:00-05:00, 2027-03-01T14:00:00-05:00"
  })
  void quietHoursFollowTheShopsClock(int from, int to, OffsetDateTime now, OffsetDateTime end) {
    SmsSettings settings = new SmsSettings(null, TimeOfDayRange.between(from * 60, to * 60));

    assertThat(settings.earliestReminder(now.toInstant(), ZoneId.of("America/New_York")))
        .isEqualTo(end.toInstant());
  }

  @Test
  void twilioNeedsAllItsSettingsAndASenderThatCanBeAnswered() {
    String some =
        "--twilio-url http://127.0.0.1:1 --twilio-account-sid AC1 --twilio-auth-token hush";

    assertThatThrownBy(() -> ProviderOptions.parse(some.split(" ")))
        .hasMessage("--twilio-from is required for SMS.");
    assertThatThrownBy(() -> ProviderOptions.parse((some + " --twilio-from Salon").split(" ")))
        .hasMessageStartingWith("--twilio-from must be a number");
    assertThat(ProviderOptions.parse((some + " --twilio-from MG1").split(" ")).toString())
        .doesNotContain("hush");
    assertThat(Main.variablesOf("--twilio-auth-token")).contains("TWILIO_AUTH_TOKEN");
    assertThat(outcome(FakeTwilio.post(node.node().url() + "/webhooks/twilio", Map.of(), "any")))
        .isEqualTo("not_set_up");
  }

  /** The example is from the tests of Twilio's Python library. No request is made. */
  @Test
  void aSignatureIsCheckedAsTwiliosOwnLibraryDoes() {
    TwilioAccount account = new TwilioAccount("http://127.0.0.1:1", "AC1", "12345", "MG1");
    String url = "https://mycompany.com/myapp.php?foo=1&bar=2";
    Map<String, List<String>> form =
        Map.of(
            "CallSid", List.of("CA1234567890ABCDE"),
            "Digits", List.of("1234"),
            "From", List.of("+14158675309"),
            "To", List.of("+18005551212"),
            "Caller", List.of("+14158675309"));
    String signature = "RSOYDt4T1cUTdK1PDd93/VVr8B8=";

    assertThat(account.signed(url, form, signature)).isTrue();
    assertThat(account.signed(url.replace(".com", ".com:8443"), form, signature)).isTrue();
    assertThat(account.signed(url, form, "kvajT1Ptam85bY51eRf/AJRuM3w=")).as("with :443").isTrue();
    assertThat(account.signed(url + "3", form, signature)).isFalse();
  }

  private static JsonObject change(Salon salon, String settings) {
    return salon.client().patch(salon.path(), json(settings)).expect(200).json();
  }
}
