package io.chairtime.catalog;

import io.chairtime.identity.Caller;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Resource;
import io.chairtime.model.event.Event;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.store.catalog.BlockRows;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Manages blocks: time that a stylist takes off in one shop, or in which another resource is out of
 * use.
 */
public final class Blocks {
  private static final int MAX_UPCOMING = 1000;

  /** The block, and the upcoming appointments that it overlaps. They are not cancelled. */
  public record BlockChange(Block block, List<Appointment> outsideHours) {}

  private final CompanyEditTransactions edits;
  private final Resource.Kind kind;

  Blocks(CompanyEditTransactions edits, Resource.Kind kind) {
    this.kind = kind;
    this.edits = edits;
  }

  public Future<Block> get(Caller caller, long shopId, long resourceId, long id) {
    return edits.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(shop -> BlockRows.find(sql, shopId, kind, resourceId, id)));
  }

  /** The blocks that end after {@code from} and begin before {@code to}. Null sets no limit. */
  public Future<Page<Block>> list(
      Caller caller,
      long shopId,
      long resourceId,
      @Nullable Instant from,
      @Nullable Instant to,
      Page.Request page) {
    return edits.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(shop -> Schedules.shopSchedule(sql, shopId, kind, resourceId))
                .compose(shopSchedule -> BlockRows.list(sql, shopId, resourceId, from, to, page)));
  }

  /** The resource's blocks in this shop that have not ended. */
  public Future<List<Block>> upcoming(Caller caller, long shopId, long resourceId) {
    return edits.read(
        sql ->
            CompanyEditTransactions.shop(sql, caller, shopId)
                .compose(shop -> BlockRows.upcoming(sql, shopId, resourceId, edits.now())));
  }

  public Future<BlockChange> create(
      Caller caller, long shopId, long resourceId, Block.Details details) {
    return edits.applyIn(
        caller,
        shopId,
        BlockChange.class,
        (edit, shop) ->
            Schedules.shopSchedule(edit.sql, shopId, kind, resourceId)
                .compose(shopSchedule -> BlockRows.upcoming(edit.sql, shopId, resourceId, edit.now))
                .compose(
                    upcoming -> {
                      CompanyEditTransactions.requireRoom(
                          upcoming.size(),
                          MAX_UPCOMING,
                          "blocks to come for a " + kind.noun() + " in a shop");
                      return BlockRows.insert(edit.sql, shopId, resourceId, details);
                    })
                .compose(block -> changed(edit, Event.Type.AVAILABILITY_CREATED, block)));
  }

  public Future<BlockChange> update(
      Caller caller, long shopId, long resourceId, long id, UnaryOperator<Block.Details> change) {
    return edits.applyIn(
        caller,
        shopId,
        BlockChange.class,
        (edit, shop) ->
            BlockRows.find(edit.sql, shopId, kind, resourceId, id)
                .compose(block -> BlockRows.update(edit.sql, block, change.apply(block.details())))
                .compose(block -> changed(edit, Event.Type.AVAILABILITY_UPDATED, block)));
  }

  public Future<Boolean> delete(Caller caller, long shopId, long resourceId, long id) {
    return edits.applyIn(
        caller,
        shopId,
        Boolean.class,
        (edit, shop) ->
            BlockRows.find(edit.sql, shopId, kind, resourceId, id)
                .compose(
                    block -> {
                      edit.announce(shopId, Event.Type.AVAILABILITY_DELETED, block);
                      return BlockRows.delete(edit.sql, id).map(true);
                    }));
  }

  private static Future<BlockChange> changed(
      CompanyEditTransactions.Edit edit, Event.Type event, Block block) {
    edit.announce(block.shopId(), event, block);
    MinuteRange blocked = block.span();
    return edit.pendingWith(block.resourceId())
        .map(
            pending ->
                pending.stream()
                    .filter(appointment -> appointment.shopId() == block.shopId())
                    .filter(
                        appointment ->
                            appointment.placement().span().overlaps(blocked.from(), blocked.to()))
                    .toList())
        .map(covered -> new BlockChange(block, covered));
  }
}
