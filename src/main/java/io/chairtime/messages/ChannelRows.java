package io.chairtime.messages;

import io.chairtime.store.sql.Sql;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for each company's choice of channels. */
final class ChannelRows {
  private ChannelRows() {}

  static Future<ChannelChoice> find(Sql sql, long companyId) {
    return sql.listSkippingBad(
            "choice of channels",
            "select company_id as id, customers, reminders from company_channels where company_id ="
                + " $1",
            row -> new ChannelChoice(channels(row, "customers"), channels(row, "reminders")),
            companyId)
        .map(found -> found.isEmpty() ? ChannelChoice.DEFAULT : found.get(0));
  }

  static Future<Void> save(Sql sql, long companyId, ChannelChoice choice) {
    return sql.run(
        """
        insert into company_channels values ($1, $2, $3)
        on conflict (company_id) do update set customers = $2, reminders = $3
        """,
        companyId,
        names(choice.customers()),
        names(choice.reminders()));
  }

  private static @Nullable List<Message.Channel> channels(Row row, String column) {
    return row.getValue(column) == null
        ? null
        : Stream.of(row.getArrayOfStrings(column)).map(Message.Channel::valueOf).toList();
  }

  private static @Nullable Object names(@Nullable List<Message.Channel> channels) {
    return channels == null ? null : channels.stream().map(Enum::name).toArray(String[]::new);
  }
}
