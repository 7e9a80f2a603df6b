package io.chairtime.store;

import static io.vertx.core.Future.failedFuture;
import static io.vertx.core.Future.succeededFuture;

import io.chairtime.model.Appointment;
import io.chairtime.model.Problem;
import io.chairtime.model.Refusal;
import io.chairtime.store.CustomerRows.Match;
import io.chairtime.store.CustomerRows.Visitor;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Commits bookings, moves and status changes from all shops in shared transactions, so that under
 * load hundreds share one flush to disk. Customers are looked up in a stage before that, which lets
 * a whole transaction go to Postgres in one piece. Thread-safe.
 */
public final class GroupCommit {
  private final Batcher<Visitor, Match> matches;
  private final Batcher<BookingWrite, BookingWrite> commits;

  /** Apart, because these wait for locks and are often refused, which would hold up the rest. */
  private final Batcher<BookingWrite, BookingWrite> cappedCommits;

  public GroupCommit(Database database, Leases leases, Pulse pulse) {
    this.matches =
        new Batcher<>(
            database.writersContext(),
            visitors -> database.engineRead(sql -> CustomerRows.match(sql, visitors)));
    Function<List<BookingWrite>, Future<List<BookingWrite>>> commit =
        writes ->
            database
                .engineTransaction(sql -> BookingBatch.write(sql, leases, writes))
                .onSuccess(
                    committed ->
                        pulse.eventsCommitted(
                            writes.stream()
                                .map(write -> write.origin().companyId())
                                .collect(Collectors.toSet())))
                .map(writes);
    this.commits = new Batcher<>(database.writersContext(), commit);
    this.cappedCommits = new Batcher<>(database.writersContext(), commit);
  }

  /**
   * Gives the appointments as stored, on the caller's context, once they are durable. Any failure
   * but {@link OutcomeUnknown} means that nothing was written.
   */
  public Future<List<Appointment>> commit(BookingWrite write) {
    Promise<BookingWrite> committed = Database.promiseHere();
    Visitor visitor = write.visitor();
    if (visitor == null) submit(write, committed);
    else
      matches.submit(
          visitor,
          (match, failure) -> {
            if (failure == null) submit(write.madeFor(match), committed);
            else committed.fail(failure);
          });
    return committed
        .future()
        .compose(
            stored -> succeededFuture(stored.appointments()), failure -> explain(write, failure));
  }

  private void submit(BookingWrite write, Promise<BookingWrite> committed) {
    (write.isCapped() ? cappedCommits : commits).submit(write, committed);
  }

  private Future<List<Appointment>> explain(BookingWrite write, Throwable failure) {
    // Someone else has just added the same new customer, who will now be found.
    if (CustomerRows.isDuplicate(failure)) return commit(write);
    if (Sql.violates(failure, "no_double_booking"))
      return failedFuture(Refusal.SLOT_TAKEN.problem());
    if (AppointmentRows.wasOvertaken(failure))
      return failedFuture(Problem.unavailable("The appointment has just changed; try again."));
    return failedFuture(Leases.isRefusal(failure) ? new Fenced() : PlanRows.explain(failure));
  }
}
