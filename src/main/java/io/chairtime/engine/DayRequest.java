package io.chairtime.engine;

import io.chairtime.model.Claim;
import io.chairtime.model.ResourceDay;
import io.chairtime.model.Span;
import java.util.List;

/** What a day's verticle can be asked. */
sealed interface DayRequest<R> {
  R applyTo(ResourceDay day);

  record Take(Claim claim, long nowMillis) implements DayRequest<Boolean> {
    @Override
    public Boolean applyTo(ResourceDay day) {
      return day.claim(claim, nowMillis);
    }
  }

  record Settle(Claim claim) implements DayRequest<Boolean> {
    @Override
    public Boolean applyTo(ResourceDay day) {
      day.settle(claim);
      return true;
    }
  }

  record Look(long ignoredOwner, long nowMillis) implements DayRequest<ResourceDay.Taken> {
    @Override
    public ResourceDay.Taken applyTo(ResourceDay day) {
      return day.look(ignoredOwner, nowMillis);
    }
  }

  record Held(long nowMillis) implements DayRequest<List<Span>> {
    @Override
    public List<Span> applyTo(ResourceDay day) {
      return day.held(nowMillis);
    }
  }

  record Pack(long nowMillis) implements DayRequest<byte[]> {
    @Override
    public byte[] applyTo(ResourceDay day) {
      return day.pack(nowMillis);
    }
  }
}
