package io.chairtime.engine;

import io.chairtime.model.Claim;
import io.chairtime.model.DaySheet;
import io.chairtime.model.ResourceDay;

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

  record Survey(long nowMillis) implements DayRequest<DaySheet.Claims> {
    @Override
    public DaySheet.Claims applyTo(ResourceDay day) {
      return new DaySheet.Claims(day.taken(true, nowMillis), day.taken(false, nowMillis));
    }
  }

  record Pack(long nowMillis) implements DayRequest<byte[]> {
    @Override
    public byte[] applyTo(ResourceDay day) {
      return day.pack(nowMillis);
    }
  }
}
