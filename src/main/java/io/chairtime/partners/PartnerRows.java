package io.chairtime.partners;

import io.chairtime.model.Contact;
import io.chairtime.model.CountedList;
import io.chairtime.model.Page;
import io.chairtime.model.catalog.Partner;
import io.chairtime.store.catalog.PhoneNumberNormalizer;
import io.chairtime.store.catalog.ResourceRows;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The SQL for partners, and for their own ids for users, shops and resources. */
public final class PartnerRows {
  private static final String SELECT =
      "select * from partners where deleted_at is null and company_id = $1 and ";
  private static final String LISTINGS =
      "select l.*, r.kind from partner_resources l join resources r on r.id = l.resource_id where"
          + " partner_id = $1 and ";

  private PartnerRows() {}

  public static Future<Partner> find(Sql sql, long companyId, long id) {
    return sql.find("partner", SELECT + "id = $2", PartnerRows::read, companyId, id);
  }

  public static Future<Page<Partner>> list(Sql sql, long companyId, Page.Request page) {
    return sql.page(SELECT + "id > $2", PartnerRows::read, Partner::id, companyId, page);
  }

  public static Future<Boolean> requireEverOf(Sql sql, long companyId, long id) {
    return sql.find(
        "partner",
        "select from partners where company_id = $1 and id = $2",
        row -> true,
        companyId,
        id);
  }

  public static Future<Long> count(Sql sql, long companyId) {
    return sql.number("select count(*) from (" + SELECT + "true) found", companyId);
  }

  public static Future<Partner> insert(Sql sql, long companyId, Partner draft) {
    return sql.one(
        "insert into partners (company_id, name, commission_percent) values ($1, $2,"
            + " $3::text::numeric) returning *",
        PartnerRows::read,
        companyId,
        draft.name(),
        draft.commissionPercent().toPlainString());
  }

  public static Future<Partner> update(Sql sql, Partner partner) {
    return sql.one(
        "update partners set name = $2, commission_percent = $3::text::numeric where id = $1"
            + " returning *",
        PartnerRows::read,
        partner.id(),
        partner.name(),
        partner.commissionPercent().toPlainString());
  }

  /** Also deletes the partner's credentials, its users, and its ids for shops and resources. */
  public static Future<Void> delete(Sql sql, long companyId, long id) {
    return Sql.all(
        sql.run("update partners set deleted_at = now() where id = $1", id),
        sql.run("delete from partner_users where partner_id = $1", id),
        sql.run("delete from partner_resources where partner_id = $1", id),
        sql.run("delete from partner_shops where partner_id = $1", id),
        sql.run(
            "delete from credentials where company_id = $1 and (json_or_null(terms) ->>"
                + " 'partnerId')::bigint = $2",
            companyId,
            id));
  }

  public static Future<Partner.User> user(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "user",
        "select * from partner_users where partner_id = $1 and external_id = $2",
        PartnerRows::user,
        partnerId,
        externalId);
  }

  /**
   * Finds a user by Chairtime's id, by the partner's id or by email. A match on the partner's id
   * comes first, and then the lowest id.
   */
  public static Future<Optional<Partner.User>> findUser(
      Sql sql, long partnerId, long id, @Nullable String externalId, @Nullable String email) {
    return sql.first(
        "select * from partner_users where partner_id = $1 and (id = $2 or external_id = $3 or"
            + " email_key = $4) order by external_id = $3 desc, id limit 1",
        PartnerRows::user,
        partnerId,
        id,
        externalId,
        Contact.keyOf(email));
  }

  public static Future<CountedList<Partner.User>> users(
      Sql sql, long partnerId, long offset, int limit) {
    Future<Long> total =
        sql.number("select count(*) from partner_users where partner_id = $1", partnerId);
    return sql.list(
            "select * from partner_users where partner_id = $1 order by id offset $2 limit $3::int",
            PartnerRows::user,
            partnerId,
            offset,
            limit)
        .compose(items -> total.map(count -> new CountedList<>(items, count)));
  }

  public static Future<Long> shop(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "shop",
        "select shop_id from partner_shops where partner_id = $1 and external_id = $2",
        row -> row.getLong(0),
        partnerId,
        externalId);
  }

  public static Future<Void> saveShop(Sql sql, long partnerId, String externalId, long shopId) {
    return sql.run(
        "insert into partner_shops values ($1, $2, $3) on conflict (partner_id, external_id) do"
            + " update set shop_id = $3",
        partnerId,
        externalId,
        shopId);
  }

  public static Future<Boolean> deleteShop(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "shop",
        "delete from partner_shops where partner_id = $1 and external_id = $2 returning shop_id",
        row -> true,
        partnerId,
        externalId);
  }

  public static Future<Page<Partner.User>> users(Sql sql, long partnerId, Page.Request page) {
    return sql.page(
        "select * from partner_users where partner_id = $1 and id > $2",
        PartnerRows::user,
        Partner.User::id,
        partnerId,
        page);
  }

  public static Future<Partner.User> saveUser(
      Sql sql, long partnerId, String externalId, Contact contact) {
    return sql.one(
        """
        insert into partner_users (partner_id, external_id, name, email, phone, email_key, phone_key)
        values ($1, $2, $3, $4, $5, $6, $7)
        on conflict (partner_id, external_id) do update
        set name = $3, email = $4, phone = $5, email_key = $6, phone_key = $7 returning *
        """,
        PartnerRows::user,
        partnerId,
        externalId,
        contact.name(),
        contact.email(),
        contact.phone(),
        Contact.keyOf(contact.email()),
        PhoneNumberNormalizer.of(contact.phone()));
  }

  public static Future<Boolean> deleteUser(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "user",
        "delete from partner_users where partner_id = $1 and external_id = $2 returning id",
        row -> true,
        partnerId,
        externalId);
  }

  public static Future<Partner.Listing> listing(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "resource", LISTINGS + "external_id = $2", PartnerRows::listing, partnerId, externalId);
  }

  public static Future<Page<Partner.Listing>> listings(Sql sql, long partnerId, Page.Request page) {
    return sql.page(
        "select * from (" + LISTINGS + "l.id > $2) found",
        PartnerRows::listing,
        Partner.Listing::id,
        partnerId,
        page);
  }

  public static Future<List<Partner.Listing>> listingsOf(
      Sql sql, long partnerId, List<Long> resourceIds) {
    return sql.list(
        LISTINGS + "l.resource_id = any($2) order by l.id",
        PartnerRows::listing,
        partnerId,
        Sql.array(resourceIds));
  }

  /** Fails as not found unless the stylist or resource is placed in the shop. */
  public static Future<Partner.Listing> saveListing(
      Sql sql, long partnerId, String externalId, long shopId, long resourceId) {
    return sql.find(
            "stylist or resource in this shop",
            """
            insert into partner_resources (partner_id, external_id, shop_id, resource_id)
            select $1, $2, shop_id, resource_id from postings where shop_id = $3 and resource_id = $4
            on conflict (partner_id, external_id) do update set shop_id = $3, resource_id = $4 returning id
            """,
            row -> true,
            partnerId,
            externalId,
            shopId,
            resourceId)
        .compose(saved -> listing(sql, partnerId, externalId));
  }

  public static Future<Boolean> deleteListing(Sql sql, long partnerId, String externalId) {
    return sql.find(
        "resource",
        "delete from partner_resources where partner_id = $1 and external_id = $2 returning id",
        row -> true,
        partnerId,
        externalId);
  }

  public static Partner.User user(Row row) {
    return new Partner.User(
        row.getLong("id"),
        row.getString("external_id"),
        new Contact(row.getString("name"), row.getString("email"), row.getString("phone")));
  }

  private static Partner.Listing listing(Row row) {
    return new Partner.Listing(
        row.getLong("id"),
        row.getString("external_id"),
        row.getLong("shop_id"),
        ResourceRows.kind(row.getString("kind")),
        row.getLong("resource_id"));
  }

  private static Partner read(Row row) {
    return new Partner(
        row.getLong("id"), row.getString("name"), row.getBigDecimal("commission_percent"));
  }
}
