package io.chairtime.messages;

import io.chairtime.catalog.CompanyEditTransactions;
import io.chairtime.identity.Caller;
import io.vertx.core.Future;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads and changes the channels on which the caller's company tells its customers. */
public final class ChannelSettings {
  private final CompanyEditTransactions edits;
  private final List<Message.Channel> available;

  public ChannelSettings(CompanyEditTransactions edits, Set<Message.Channel> available) {
    this.edits = edits;
    this.available = available.stream().sorted().toList();
  }

  /** The channels for which the operator has set up a provider. */
  public List<Message.Channel> available() {
    return available;
  }

  public Future<ChannelChoice> get(Caller caller) {
    return edits.read(sql -> ChannelRows.find(sql, caller.companyId()));
  }

  public Future<ChannelChoice> update(Caller caller, UnaryOperator<ChannelChoice> change) {
    return edits.apply(
        caller,
        ChannelChoice.class,
        edit ->
            ChannelRows.find(edit.sql, edit.companyId)
                .map(change)
                .compose(choice -> ChannelRows.save(edit.sql, edit.companyId, choice).map(choice)));
  }
}
