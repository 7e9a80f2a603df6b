package io.chairtime.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.chairtime.model.Appointment;
import io.chairtime.model.Claim;
import io.chairtime.model.Contact;
import io.chairtime.model.Customer;
import io.chairtime.model.Hours;
import io.chairtime.model.IdempotencyKey;
import io.chairtime.model.Ids;
import io.chairtime.model.Interval;
import io.chairtime.model.Money;
import io.chairtime.model.Order;
import io.chairtime.model.Placement;
import io.chairtime.model.Schedule;
import io.chairtime.model.Status;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the journal, receipts, events and schedules hold must stay readable by every release. */
class StoredFormatTest {
  private static final Instant NOW = Instant.parse("2027-03-01T05:00:00.123Z");
  private static final Placement PLACEMENT =
      new Placement(
          5,
          List.of(7L),
          30_064_920,
          60,
          new Money(new BigDecimal("35"), Currency.getInstance("EUR")),
          List.of(new Interval(7, 0, 30_064_910, 30_064_980)));
  private static final String PLACEMENT_JSON =
      "{'serviceId':5,'stylistIds':[7],'start':30064920,'minutes':60,'price':{'amount':35.00,'currency':'EUR'},'intervals':[{'resourceId':7,'seat':0,'from':30064910,'to':30064980}]}";

  static Stream<Arguments> formats() {
    Appointment hold = Appointment.hold(2, 1, PLACEMENT, ZoneId.of("Europe/Berlin"), NOW, NOW);
    Appointment booked =
        hold.booked(Status.REQUESTED, null)
            .madeFor(new Customer(9, new Contact("Ann", null, "555 0100")));
    return Stream.of(
        Arguments.of(
            Order.submitted(List.of(booked)),
            "{'id':1,'state':'SUBMITTED','zone':'Europe/Berlin','appointments':[{'id':2,'orderId':1,'status':'REQUESTED','placement':"
                + PLACEMENT_JSON
                + ",'zone':'Europe/Berlin','customer':{'id':9,'contact':{'name':'Ann','phone':'555"
                + " 0100'}},'createdAt':1803877200123,'version':2}]}"),
        Arguments.of(new Notice.CatalogChanged(1, List.of(4L)), "{'companyId':1,'shopIds':[4]}"),
        Arguments.of(new Notice.AccessWithdrawn(1), "{'companyId':1}"),
        Arguments.of(
            new Notice.BookedElsewhere(
                1, List.of(4L), Claim.nothing(2), new Claim(2, PLACEMENT.intervals(), 9)),
            "{'companyId':1,'shopIds':[4],'before':{'owner':2,'intervals':[],'untilMillis':9223372036854775807},'after':{'owner':2,'intervals':[{'resourceId':7,'seat':0,'from':30064910,'to':30064980}],'untilMillis':9}}"),
        Arguments.of(
            new Schedule(
                Map.of(DayOfWeek.MONDAY, List.of(new Hours(1320, 1560))),
                List.of(new Schedule.Break(List.of(DayOfWeek.MONDAY), new Hours(0, 30), "Tea")),
                Map.of(LocalDate.of(2027, 3, 8), List.of())),
            "{'weekly':{'MONDAY':[{'start':1320,'end':1560}]},'breaks':[{'days':['MONDAY'],'hours':{'start':0,'end':30},'label':'Tea'}],'overrides':{'2027-03-08':[]}}"));
  }

  @Test
  void theJournalIsWrittenAndReadAsItAlwaysWas() {
    Appointment hold =
        Appointment.hold(
            Ids.of(4, 2), Ids.of(4, 1), PLACEMENT, ZoneId.of("Europe/Berlin"), NOW, NOW);
    HoldChange change =
        new HoldChange(
            3,
            hold.orderId(),
            NOW,
            hold,
            new Receipt(4, new IdempotencyKey(new UUID(1, 2), -8), "true", NOW));
    String stored =
        "0100000000000000030000000800000001000001a3ff75b0fb010000000800000002000000010000"
            + "01a3ff75b0fb0468656c640d4575726f70652f4265726c696e00000000000000050000000001cac1"
            + "180000003c0533352e30300345555200010000000000000007000100000000000000070000000000"
            + "00000001cac10e0000000001cac15400000000000000010000000000000002fffffffffffffff800"
            + "0001a3ff75b0fb74727565";
    assertThat(HexFormat.of().formatHex(JournalFormat.write(change))).isEqualTo(stored);
    assertThat(JournalFormat.read(HexFormat.of().parseHex(stored))).isEqualTo(change);
    Receipt brief = new Receipt(4, new IdempotencyKey(new UUID(1, 2), 0, true), "true", NOW);
    HoldChange forwarded = new HoldChange(3, hold.orderId(), NOW, hold, brief);
    assertThat(JournalFormat.read(JournalFormat.write(forwarded))).isEqualTo(forwarded);
    HoldChange opening = new HoldChange(3, hold.orderId(), NOW, null, null);
    assertThat(JournalFormat.read(JournalFormat.write(opening))).isEqualTo(opening);
  }

  @ParameterizedTest
  @MethodSource("formats")
  void isWrittenAndReadAsItAlwaysWas(Object value, String stored) {
    assertThat(Snapshots.toText(value)).isEqualTo(stored.replace('\'', '"'));
    assertThat(Snapshots.fromText(stored.replace('\'', '"'), value.getClass())).isEqualTo(value);
  }
}
