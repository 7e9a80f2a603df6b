-- When each payment is next compared with Stripe, and the amounts of its refund.
create table payment_checks (
  intent_id       text primary key references payments on delete cascade,
  -- An OnlineRefund, as JSON. Null if the payment's state says it all.
  refund          text,
  -- Null once there is nothing more to expect.
  check_at        timestamptz,
  -- When something last happened to the payment. Checks get rarer from then on.
  active_at       timestamptz not null,
  -- Counts the requests for a check, so that one made during a check is not lost.
  wakes           bigint not null default 0,
  -- While the payment can still be made: the version of its booking that was last seen.
  booking_version int,
  -- Checks that failed in a row.
  failures        int not null default 0,
  -- Part of a refund's idempotency key. It is raised when Stripe would replay an error for the key.
  key_round       int not null default 0,
  claimed_by      uuid,
  claimed_at      timestamptz
);
create index on payment_checks (check_at) where check_at is not null;
create index on payment_checks (intent_id) where booking_version is not null;

-- A trigger, so that the payments and refunds of a release 1 node are checked too.
create function check_payment() returns trigger language plpgsql as $$
begin
  insert into payment_checks (intent_id, check_at, active_at) values (new.intent_id, 'epoch', new.created_at)
  on conflict (intent_id) do update set check_at = 'epoch', wakes = payment_checks.wakes + 1;
  return null;
end
$$;
create trigger check_new_payment after insert on payments for each row execute function check_payment();
create trigger check_due_refund after update of due_at on payments for each row
  when (old.due_at is null and new.due_at is not null) execute function check_payment();

-- Each payment that exists is checked once, and then for as long as a new one would be. Those that
-- are settled are spread over a day, so that a long history does not hold up the others.
insert into payment_checks (intent_id, check_at, active_at)
select intent_id,
       case when state in ('SUCCEEDED', 'REFUNDED') then now() + random() * interval '1 day'
            when state <> 'CANCELLED' then created_at end,
       created_at
from payments;

-- The further lines of a booking that was paid again after a refund. Its ids continue those of commissions.
create table repeated_commissions (
  id             bigint primary key default nextval(pg_get_serial_sequence('commissions', 'id')),
  partner_id     bigint not null,
  appointment_id bigint not null,
  amount         numeric not null,
  currency       text not null,
  reversal       boolean not null,
  booked_at      timestamptz not null
);
create index on repeated_commissions (appointment_id);
create index on repeated_commissions (partner_id, booked_at);
