package io.chairtime.store.catalog;

import com.google.common.collect.ListMultimap;
import io.chairtime.model.availability.ShopCatalog;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Service;
import io.chairtime.model.catalog.Shop;
import io.chairtime.store.sql.PerShopQuery;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A shop's catalogue and its version. */
public record StoredCatalog(ShopCatalog catalog, CatalogVersions.Version version) {
  /**
   * Reads all that shards need of the catalogue, in one round trip. Call it in a snapshot, so that
   * no shard decides on half of an edit. Shops that do not exist are left out.
   */
  public static Future<Map<Long, StoredCatalog>> read(PerShopQuery query, Instant now) {
    Future<ListMultimap<Long, Shop>> shops = ShopRows.ofEach(query);
    Future<ListMultimap<Long, Company>> companies = CompanyRows.ofEach(query);
    Future<ListMultimap<Long, CatalogVersions.Version>> versions = CatalogVersions.ofEach(query);
    Future<ListMultimap<Long, Service>> services = ServiceRows.asSeenInEach(query);
    Future<ListMultimap<Long, ScheduleRows.TeamMember>> teams = ScheduleRows.teamOfEach(query);
    Future<ListMultimap<Long, Block>> blocks = BlockRows.upcomingInEach(query, now);
    return Sql.all(shops, companies, versions, services, teams, blocks)
        .map(
            read -> {
              Map<Long, StoredCatalog> catalogs = new HashMap<>();
              for (Shop shop : shops.result().values()) {
                long id = shop.id();
                if (!companies.result().containsKey(id)) continue;
                Company company = companies.result().get(id).get(0);
                List<ShopCatalog.Member> team =
                    members(company, shop, teams.result().get(id), blocks.result().get(id));
                catalogs.put(
                    id,
                    new StoredCatalog(
                        new ShopCatalog(company, shop, team, services.result().get(id)),
                        versions.result().get(id).get(0)));
              }
              return catalogs;
            });
  }

  private static List<ShopCatalog.Member> members(
      Company company, Shop shop, List<ScheduleRows.TeamMember> team, List<Block> blocks) {
    Map<Long, List<Block>> byResource =
        blocks.stream().collect(Collectors.groupingBy(Block::resourceId));
    List<ShopCatalog.Member> members = new ArrayList<>();
    for (ScheduleRows.TeamMember member : team) {
      WorkingTime workingTime =
          new WorkingTime(
              shop.settings(),
              company.holidays(),
              member.schedule(),
              byResource.getOrDefault(member.resource().id(), List.of()));
      members.add(new ShopCatalog.Member(member.resource(), workingTime, member.otherShopIds()));
    }
    return members;
  }
}
