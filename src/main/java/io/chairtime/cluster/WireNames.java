package io.chairtime.cluster;

import com.fasterxml.jackson.databind.jsontype.NamedType;
import io.chairtime.engine.shop.Command;
import io.chairtime.engine.shop.Query;
import io.chairtime.model.access.AppointmentAccess;
import java.util.List;

/**
 * The name under which each command and each kind of {@link AppointmentAccess} is sent to another
 * node. These names never change, even if a class is renamed.
 */
public final class WireNames {
  public static final List<NamedType> ALL =
      List.of(
          new NamedType(Command.Hold.class, "Hold"),
          new NamedType(Command.HoldVisit.class, "HoldVisit"),
          new NamedType(Command.Release.class, "Release"),
          new NamedType(Command.CreateOrder.class, "OpenOrder"),
          new NamedType(Command.Submit.class, "Submit"),
          new NamedType(Command.Book.class, "Book"),
          new NamedType(Command.ImportBooking.class, "Adopt"),
          new NamedType(Command.Reserve.class, "Reserve"),
          new NamedType(Command.BookSeries.class, "BookSeries"),
          new NamedType(Command.Reschedule.class, "Reschedule"),
          new NamedType(Command.Cancel.class, "Cancel"),
          new NamedType(Command.ChangeStatus.class, "Step"),
          new NamedType(Command.UndoStep.class, "UndoStep"),
          new NamedType(Command.Accept.class, "Accept"),
          new NamedType(Command.Arrive.class, "Arrive"),
          new NamedType(Command.ConfirmAttendance.class, "ConfirmAttendance"),
          new NamedType(Command.MarkPaid.class, "MarkPaid"),
          new NamedType(Command.Charge.class, "Charge"),
          new NamedType(Command.Refund.class, "Refund"),
          new NamedType(Command.MarkRefunded.class, "MarkRefunded"),
          new NamedType(Command.MarkProcessing.class, "MarkProcessing"),
          new NamedType(Command.RetryRefund.class, "RetryRefund"),
          new NamedType(Command.RecordRefunds.class, "RecordRefunds"),
          new NamedType(Command.GiveUpRefund.class, "GiveUpRefund"),
          new NamedType(Command.Amend.class, "Amend"),
          new NamedType(Command.Remove.class, "Remove"),
          new NamedType(Command.JoinWaitlist.class, "JoinWaitlist"),
          new NamedType(Command.LeaveWaitlist.class, "LeaveWaitlist"),
          new NamedType(Command.Lapse.class, "Lapse"),
          new NamedType(Command.ServeWaitlist.class, "ServeWaitlist"),
          new NamedType(Command.ApplyOtherShopsBooking.class, "Mirror"),
          new NamedType(Query.FindAppointment.class, "FindAppointment"),
          new NamedType(Query.FindOrder.class, "FindOrder"),
          new NamedType(Query.ScanDay.class, "ScanDay"),
          new NamedType(Query.ScanRange.class, "ScanRange"),
          new NamedType(Query.ScanSlots.class, "ScanSlots"),
          new NamedType(Query.DryRun.class, "Rehearse"),
          new NamedType(Query.ScanFreeRanges.class, "ScanFreeRanges"),
          new NamedType(Query.ScanVisits.class, "ScanVisits"),
          new NamedType(Query.WatchDay.class, "Watch"),
          new NamedType(Query.Describe.class, "Describe"),
          new NamedType(Query.Quote.class, "Quote"),
          new NamedType(AppointmentAccess.WithStylist.class, "WithStylist"),
          new NamedType(AppointmentAccess.MadeWith.class, "MadeWith"),
          new NamedType(AppointmentAccess.ReferredBy.class, "ReferredBy"),
          new NamedType(AppointmentAccess.Only.class, "Only"),
          new NamedType(AppointmentAccess.ByToken.class, "ByToken"));

  private WireNames() {}
}
