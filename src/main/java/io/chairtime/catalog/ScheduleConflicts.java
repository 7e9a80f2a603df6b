package io.chairtime.catalog;

import io.chairtime.model.Problem;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.availability.WorkingTime;
import io.chairtime.model.catalog.Block;
import io.chairtime.model.catalog.Company;
import io.chairtime.model.catalog.Schedule;
import io.chairtime.model.catalog.Shop;
import io.chairtime.model.time.EpochMinutes;
import io.chairtime.model.time.MinuteBitmap;
import io.chairtime.model.time.MinuteRange;
import io.chairtime.model.time.WallClock;
import io.chairtime.store.catalog.BlockRows;
import io.chairtime.store.catalog.CompanyRows;
import io.chairtime.store.catalog.ScheduleRows;
import io.chairtime.store.catalog.ScheduleRows.Workplace;
import io.vertx.core.Future;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;

/**
 * Checks a change to a stylist's hours in one shop against their appointments and their other
 * shops.
 */
final class ScheduleConflicts {
  private ScheduleConflicts() {}

  /**
   * Checks hours that have just been written, and returns the upcoming appointments that now lie
   * outside them. Fails if the stylist would be due in two shops at once.
   */
  static Future<List<Appointment>> recheck(
      CompanyEditTransactions.Edit edit, Shop shop, long resourceId) {
    Future<List<Workplace>> workplaces = ScheduleRows.workplacesOf(edit.sql, resourceId);
    Future<List<Appointment>> pending = edit.pendingWith(resourceId);
    Future<List<Block>> blocks = BlockRows.upcoming(edit.sql, shop.id(), resourceId, edit.now);
    Future<Company> company = CompanyRows.find(edit.sql, edit.companyId);
    return Future.all(workplaces, pending, blocks, company)
        .map(
            read -> {
              Schedule schedule = Schedule.EMPTY;
              for (Workplace workplace : workplaces.result()) {
                // The other shops need to know where else their stylist works.
                edit.concerns(workplace.shop().id());
                if (workplace.shop().id() == shop.id()) schedule = workplace.schedule();
              }
              WorkingTime workingTime =
                  new WorkingTime(
                      shop.settings(), company.result().holidays(), schedule, blocks.result());
              requireOnePlaceAtATime(
                  shop, workingTime, workplaces.result(), pending.result(), edit.now);
              return pending.result().stream()
                  .filter(
                      appointment ->
                          appointment.shopId() == shop.id()
                              && !workingTime.covers(appointment.placement()))
                  .toList();
            });
  }

  private static void requireOnePlaceAtATime(
      Shop shop,
      WorkingTime workingTime,
      List<Workplace> workplaces,
      List<Appointment> pending,
      Instant now) {
    if (workplaces.size() == 1) return;
    long from = EpochMinutes.floor(now);
    MinuteRange ahead =
        new MinuteRange(from, from + (Shop.MAX_ADVANCE_DAYS + 2L) * EpochMinutes.PER_DAY);
    MinuteBitmap here = workingTime.onShift(ahead);
    for (Workplace other : workplaces) {
      if (other.shop().id() == shop.id()) continue;
      for (MinuteRange shift : other.workingTime().shifts(ahead)) {
        requireFree(here, shift, shop, "shift at " + other.shop().settings().name());
      }
    }
    for (Appointment appointment : pending) {
      if (appointment.shopId() == shop.id()) continue;
      requireFree(
          here,
          appointment.placement().span(),
          shop,
          "appointment " + appointment.id() + " in another shop");
    }
  }

  private static void requireFree(
      MinuteBitmap here, MinuteRange elsewhere, Shop shop, String what) {
    if (!here.intersects(elsewhere.from(), elsewhere.to())) return;
    LocalDate date = WallClock.of(shop.settings().timeZone()).dateOf(here.next(elsewhere.from()));
    throw new Problem(
        Problem.Code.SHIFT_OVERLAP, "On " + date + " a shift would overlap their " + what + ".");
  }
}
