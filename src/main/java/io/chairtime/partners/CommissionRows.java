package io.chairtime.partners;

import com.google.common.collect.ImmutableMap;
import io.chairtime.model.Page;
import io.chairtime.model.appointment.PartnerCommission;
import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;

/** The SQL for partners' monthly statements of commission. */
public final class CommissionRows {
  private static final String IN_MONTH =
      """
      from (select id, partner_id, appointment_id, amount, currency, reversal, booked_at from commissions union all
            select id, partner_id, appointment_id, amount, currency, reversal, booked_at from repeated_commissions) lines
      where partner_id = $1 and booked_at >= $2 and booked_at < $3\
      """;

  private record Line(long id, PartnerCommission commission) {}

  private CommissionRows() {}

  public static Future<PartnerCommission.Statement> statement(
      Sql sql, long partnerId, YearMonth month, Page.Request page) {
    OffsetDateTime from = month.atDay(1).atStartOfDay().atOffset(ZoneOffset.UTC);
    OffsetDateTime to = from.plusMonths(1);
    Future<List<Map.Entry<Currency, BigDecimal>>> totals =
        sql.list(
            "select currency, sum(amount) " + IN_MONTH + " group by 1 order by 1",
            row -> Map.entry(Currency.getInstance(row.getString(0)), row.getBigDecimal(1)),
            partnerId,
            from,
            to);
    Future<List<Line>> lines =
        sql.list(
            "select * " + IN_MONTH + " and id > $4 order by id limit $5",
            row ->
                new Line(
                    row.getLong("id"),
                    new PartnerCommission(
                        partnerId,
                        row.getLong("appointment_id"),
                        row.getBigDecimal("amount"),
                        Currency.getInstance(row.getString("currency")),
                        row.getBoolean("reversal"),
                        Sql.instant(row, "booked_at"))),
            partnerId,
            from,
            to,
            page.after(0),
            page.rows());
    return Sql.all(totals, lines)
        .map(
            read ->
                new PartnerCommission.Statement(
                    month,
                    ImmutableMap.copyOf(totals.result()),
                    page.of(lines.result(), Line::id).map(Line::commission)));
  }
}
