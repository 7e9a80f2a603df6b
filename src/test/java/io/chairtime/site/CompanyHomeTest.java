package io.chairtime.site;

import static io.chairtime.testing.Client.items;
import static io.chairtime.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestNode;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;

class CompanyHomeTest {
  private final TestNode node = TestNode.shared();

  @Test
  void aHomeHasItsBrandAndAKeyThatFindsItsShops() {
    Client owner = node.aCompany();
    String slug = "brand-" + UUID.randomUUID();
    JsonObject company = owner.get("/v1/company").json();
    assertThat(company.getString("slug")).startsWith("test-cuts");
    owner.patch("/v1/company", company.put("slug", slug).put("brandColor", "#FFFF00")).expect(200);
    String path = "/v1/public/companies/" + slug;
    node.anonymous().get(path).expect(404);
    Salon salon = owner.aShop("{}");
    owner.patch("/v1/company", json("{'name':'Renamed'}")).expect(200);

    JsonObject home = node.anonymous().get(path).expect(200).json();
    JsonObject key = (JsonObject) home.remove("key");
    assertThat(home.getString("name")).isEqualTo("Renamed");
    assertThat(home.getJsonObject("brand").getMap())
        .containsEntry("color", "#ffff00")
        .containsEntry("onColor", "#000000");
    Client visitor =
        node.anonymous()
            .with("x-client-id", key.getString("clientId"))
            .with("x-api-key", key.getString("apiKey"));
    assertThat(items(visitor.get("/v1/public/shops"), "items")).hasSize(1);
    String page = "/v1/public/pages/" + salon.shop().getString("slug");
    assertThat(visitor.get(page).json().getJsonObject("company")).isEqualTo(home);

    node.aCompany().patch("/v1/company", JsonObject.of("slug", slug)).expect(409);
    for (String bad :
        List.of("{'slug':'Two Words'}", "{'brandColor':'red'}", "{'brandColor':'#fff;x:y'}"))
      owner.patch("/v1/company", json(bad).put("name", "Lost")).expect(400);
    assertThat(owner.get("/v1/company").json().getString("name")).isEqualTo("Renamed");

    owner.aCredential("{'kind':'public_key','shopId':'%s'}", salon.id());
    owner.delete("/v1/credentials/" + key.getString("clientId")).expect(204);
    node.anonymous().get(path).expect(404);
    assertThat(node.anonymous().get(page).json().getJsonObject("company").getBoolean("hasHome"))
        .isFalse();
  }

  @Test
  void theStartPageLeadsToTheHomeOfAnOnlyCompany() {
    try (TestNode own = new TestNode(TestNode.LIMITS)) {
      ApiClient browser = own.anonymous().raw();
      browser.get("/").expect(200);
      Client owner = own.aCompany();
      browser.get("/").expect(200);
      owner.aShop("{}");
      // As if release 1 had created it.
      own.database.query("delete from company_sites");

      assertThat(browser.get("/").expect(307).headers().firstValue("location"))
          .hasValue("/c/test-cuts");
      assertThat(browser.get("/c/test-cuts").expect(200).body()).contains("/assets/home/main.js");
      assertThat(browser.get("/login").expect(200).body()).contains("/assets/account/main.js");
      assertThat(own.aCompany().get("/v1/company").json().getString("slug"))
          .startsWith("test-cuts-");
      assertThat(browser.get("/").expect(200).body()).contains("/assets/account/main.js");
    }
  }

  @Test
  void aPageNamesEveryModuleThatItNeedsAndIsCompressedOnRequest() throws IOException {
    ApiClient browser = node.anonymous().raw();
    String html = browser.get("/tracking/x").body();
    List<String> modules =
        Pattern.compile("(/assets/[^\"]+\\.js)\" ?(/>|></script>)")
            .matcher(html)
            .results()
            .map(link -> link.group(1))
            .toList();

    assertThat(modules)
        .contains("/assets/track/main.js", "/assets/lib/preact.js")
        .doesNotHaveDuplicates()
        .noneMatch(path -> path.contains("/desk/"));
    assertThat(html.indexOf("importmap")).isLessThan(html.indexOf("modulepreload"));
    for (String module : modules) {
      assertThat(
              Pattern.compile(" from \"(\\.[^\"]+)\";")
                  .matcher(browser.get(module).expect(200).body())
                  .results()
                  .map(imported -> URI.create(module).resolve(imported.group(1)).toString()))
          .as(module)
          .isSubsetOf(modules);
    }

    for (String path : List.of("/tracking/x", "/assets/track/main.js")) {
      HttpResponse<InputStream> packed =
          browser.with("accept-encoding", "br, gzip;q=0.8").open(path);
      try (InputStream body = new GZIPInputStream(packed.body())) {
        assertThat(new String(body.readAllBytes(), UTF_8))
            .isEqualTo(browser.with("accept-encoding", "gzip;q=0, br").get(path).body());
      }
      assertThat(packed.headers().map())
          .containsEntry("content-encoding", List.of("gzip"))
          .containsEntry("vary", List.of("accept-encoding"));
      browser
          .with("if-none-match", packed.headers().firstValue("etag").orElseThrow())
          .get(path)
          .expect(304);
    }
  }
}
