package io.chairtime.api;

import static io.chairtime.testing.Client.json;

import io.chairtime.loadtest.ApiClient;
import io.chairtime.model.access.CredentialScope;
import io.chairtime.model.access.Role;
import io.chairtime.testing.Client;
import io.chairtime.testing.Salon;
import io.chairtime.testing.TestAccounts;
import io.chairtime.testing.TestNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Someone who owns none of the things that the walk names.
 *
 * @param keys their credentials for each family of routes that knows them. The first is what they
 *     send to the others.
 * @param sees the routes on which they find those things all the same
 */
record Persona(
    String name,
    Role role,
    Set<CredentialScope> scopes,
    Map<String, ApiClient> keys,
    Predicate<String> sees) {
  private static final String NATIVE = "/v1/(?!public).*|/api/appointments.*";
  private static final String ONSCHED = "/v3/(?!public).*";
  private static final String MATCHENGINE = "/api/v1/.*";

  /** What belongs to a whole company, and all its staff may read. */
  private static final Pattern CATALOGUE =
      Pattern.compile("GET /v1/(stylists|resources|services)/\\{\\w+}");

  /** What anyone may read who works with the company, in a shop that they reach. */
  private static final Pattern SHOP_WINDOW =
      Pattern.compile("(GET .*|POST .*(search|quote))(?<=/\\{shop}.{0,99})");

  /** Every kind of caller, around one shop. */
  static List<Persona> around(Salon salon, TestNode node) {
    TestAccounts people = new TestAccounts(node);
    Client owner = salon.client();
    Client rival = node.aCompany();
    Predicate<String> nothing = route -> false;
    Predicate<String> catalogue = CATALOGUE.asMatchPredicate();
    Predicate<String> window = SHOP_WINDOW.asMatchPredicate();
    String partner = owner.post("/v1/partners", json("{'name':'Deals'}")).id();
    Persona outsider =
        server(
            "another company",
            Role.OWNER,
            rival,
            "'scopes':['read','write']",
            CredentialScope.ALL,
            nothing);
    outsider.keys.replaceAll(
        (routes, http) ->
            http.with("X-RapidAPI-Key", rival.credentials().getString("secretKey"))
                .with("X-Shop-Key", salon.shop().getString("shopKey")));
    return List.of(
        new Persona(
            "anonymous", null, CredentialScope.ALL, Map.of("", node.anonymous().raw()), nothing),
        visitor("a public key", owner, window),
        visitor("another company's public key", rival, nothing),
        person(
            "a customer",
            Role.CUSTOMER,
            people,
            people.aCustomer(TestAccounts.anEmail()),
            owner,
            nothing),
        person(
            "a colleague",
            Role.STYLIST,
            people,
            people.hire(owner, "{'role':'stylist','stylistId':'%s'}", salon.aStylist()),
            owner,
            catalogue.or(window).or(route -> route.endsWith("/sse"))),
        person(
            "another shop's manager",
            Role.MANAGER,
            people,
            people.hire(owner, "{'role':'manager','shopIds':['%s']}", owner.aShop("{}").id()),
            owner,
            catalogue),
        person(
            "another shop's receptionist",
            Role.RECEPTIONIST,
            people,
            people.hire(owner, "{'role':'receptionist','shopIds':['%s']}", owner.aShop("{}").id()),
            owner,
            catalogue),
        server(
            "a partner",
            Role.PARTNER,
            owner,
            "'partnerId':'" + partner + "'",
            CredentialScope.ALL,
            window),
        server(
            "read-only keys",
            Role.OWNER,
            owner,
            "'scopes':['read']",
            Set.of(CredentialScope.READ),
            route -> true),
        server(
            "another company's write-only keys",
            Role.OWNER,
            node.aCompany(),
            "'scopes':['write']",
            Set.of(CredentialScope.WRITE),
            nothing),
        outsider);
  }

  boolean isServer() {
    return role == Role.OWNER || role == Role.PARTNER;
  }

  boolean isKnownAt(String path) {
    return keys.keySet().stream().anyMatch(path::matches);
  }

  ApiClient at(String path) {
    return keys.get(
        keys.keySet().stream()
            .filter(path::matches)
            .findFirst()
            .orElse(keys.keySet().iterator().next()));
  }

  /** The route that ends their own access, and so comes last. */
  String parting() {
    return isServer() ? "DELETE /v1/company" : "POST /v1/auth/logout";
  }

  private static Persona visitor(String name, Client company, Predicate<String> sees) {
    return new Persona(
        name,
        Role.VISITOR,
        CredentialScope.ALL,
        Map.of("/v[13]/public/.*", company.visitor().raw()),
        sees);
  }

  private static Persona person(
      String name,
      Role role,
      TestAccounts people,
      Client signedIn,
      Client company,
      Predicate<String> sees) {
    String email = people.emailOf(signedIn);
    Map<String, ApiClient> keys = new LinkedHashMap<>();
    keys.put(
        role == Role.CUSTOMER ? NATIVE : NATIVE + "|" + ONSCHED,
        signedIn.raw().with("x-api-key", company.credentials().getString("apiKey")));
    keys.put(MATCHENGINE, people.withPlainToken(email));
    keys.put(".*/sse", people.inBrowser(email));
    return new Persona(name, role, CredentialScope.ALL, keys, sees);
  }

  private static Persona server(
      String name,
      Role role,
      Client company,
      String terms,
      Set<CredentialScope> scopes,
      Predicate<String> sees) {
    Client nobody = company.nobody();
    String secret =
        company.aCredential("{'kind':'secret_key',%s}".formatted(terms)).getString("secret");
    Map<String, ApiClient> keys = new LinkedHashMap<>();
    keys.put(
        NATIVE + "|" + ONSCHED,
        company.as(company.aCredential("{'kind':'oauth_client',%s}".formatted(terms))).raw());
    keys.put(MATCHENGINE, nobody.raw().with("Authorization", "Token " + secret));
    keys.put("/booking/v1/.*", nobody.raw().with("x-api-key", secret));
    if (role == Role.OWNER)
      keys.put(
          "/sites/.*(?<!/sse)",
          company.basic(company.aCredential("{'kind':'woo',%s}".formatted(terms))));
    return new Persona(name, role, scopes, keys, sees);
  }
}
