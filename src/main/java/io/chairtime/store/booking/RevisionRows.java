package io.chairtime.store.booking;

import com.google.common.collect.ImmutableListMultimap;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.Appointment;
import io.chairtime.model.appointment.AppointmentStatus;
import io.chairtime.model.event.AppointmentRevision;
import io.chairtime.model.event.Event;
import io.chairtime.model.event.StatusTimes;
import io.chairtime.store.sql.ColumnArrays;
import io.chairtime.store.sql.Sql;
import io.chairtime.store.sql.StoredJson;
import io.chairtime.store.sql.UnreadableRowFilter;
import io.vertx.core.Future;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The SQL for earlier versions of bookings. These and a booking's current row make up its whole
 * history.
 */
public final class RevisionRows {
  private static final String INSERT =
      """
      insert into revisions (appointment_id, version, type, actor, changed_at, before)
      select appointment_id, version, type, actor, changed_at, before::json from %s
      """
          .formatted(
              ColumnArrays.rows(
                  "appointment_id bigint, version int, type text, actor text,"
                      + " changed_at timestamptz, before text"));

  /** The name of the staff member whom an actor column names, in the company of appointment $1. */
  private static final String NAME_OF_ACTOR =
      """
      (select a.name from accounts a join staff s on s.account_id = a.id
       where a.id = substring(%s from '^account_([0-9]{1,18})$')::bigint
       and s.company_id = (select company_id from shops where id = $1::bigint >> 33))\
      """;

  /** The version before a change, and the event of that change. */
  public record Replaced(Appointment before, Event by) {}

  private record Actor(String id, @Nullable String name) {}

  private record Step(Instant at, Actor actor, Event.Type type, Appointment state) {}

  private RevisionRows() {}

  public static Future<Void> insert(Sql sql, List<Replaced> changes) {
    return new ColumnArrays<>(changes)
        .longs(change -> change.before.id())
        .ints(change -> change.before.version())
        .texts(change -> change.by.type().name())
        .texts(change -> change.by.actor())
        .instants(change -> change.by.at())
        .texts(change -> StoredJson.toText(change.before))
        .write(sql, INSERT);
  }

  public static Future<Map<Long, StatusTimes>> milestonesOf(Sql sql, List<Appointment> bookings) {
    Object ids = bookings.stream().map(Appointment::id).toArray(Long[]::new);
    return sql.listSkippingBad(
            "revision",
            "select appointment_id, changed_at, before ->> 'status' from revisions where"
                + " appointment_id = any($1) order by version",
            row ->
                Map.entry(
                    row.getLong(0),
                    new StatusTimes.Change(
                        Sql.instant(row, "changed_at"),
                        AppointmentStatus.valueOf(row.getString(2)))),
            ids)
        .map(ImmutableListMultimap::copyOf)
        .map(
            changes ->
                bookings.stream()
                    .collect(
                        Collectors.toMap(
                            Appointment::id, one -> StatusTimes.of(one, changes.get(one.id())))));
  }

  public static Future<Appointment> beforeMove(Sql sql, long id, int move) {
    return sql.find(
        "appointment",
        "select before::text from revisions where appointment_id = $1 and type = $2 order by"
            + " version offset $3::int - 1 limit 1",
        row -> StoredJson.fromText(row.getString(0), Appointment.class),
        id,
        Event.Type.APPOINTMENT_RESCHEDULED.name(),
        move);
  }

  /** A page of a booking's history, oldest first, up to the version in {@code current}. */
  public static Future<Page<AppointmentRevision>> historyOf(
      Sql sql, Appointment current, Page.Request page) {
    Future<Actor> creator =
        sql.one(
            "select booked_by, %s from appointments where id = $1"
                .formatted(NAME_OF_ACTOR.formatted("booked_by")),
            row -> new Actor(row.getString(0), row.getString(1)),
            current.id());
    String statement =
        """
        select changed_at, actor, type, before::text, version, %s from revisions
        where appointment_id = $1 and version >= $2::bigint and version < $3 order by version limit $4
        """
            .formatted(NAME_OF_ACTOR.formatted("actor"));
    Future<List<Step>> changes =
        UnreadableRowFilter.readUpTo(
            "a revision of appointment " + current.id(),
            (from, limit) -> sql.rows(statement, current.id(), from, current.version(), limit),
            page.after(0),
            page.rows() + 1,
            row -> row.getInteger("version") + 1L,
            row ->
                new Step(
                    Sql.instant(row, "changed_at"),
                    new Actor(row.getString(1), row.getString(5)),
                    Event.Type.valueOf(row.getString(2)),
                    StoredJson.fromText(row.getString(3), Appointment.class)));
    return Sql.all(creator, changes)
        .map(
            read -> {
              List<Step> steps = changes.result();
              List<AppointmentRevision> revisions = new ArrayList<>();
              if (page.cursor() == null) {
                Appointment first = steps.isEmpty() ? current : steps.get(0).state;
                revisions.add(
                    new AppointmentRevision(
                        first.createdAt(),
                        creator.result().id,
                        creator.result().name,
                        Event.Type.APPOINTMENT_CREATED,
                        null,
                        first));
              }
              for (int i = 0; i < steps.size(); i++) {
                Step step = steps.get(i);
                Appointment after = i + 1 < steps.size() ? steps.get(i + 1).state : current;
                revisions.add(
                    new AppointmentRevision(
                        step.at, step.actor.id, step.actor.name, step.type, step.state, after));
              }
              return page.of(revisions, revision -> revision.after().version());
            });
  }
}
