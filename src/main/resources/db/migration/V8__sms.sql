-- This runs outside a transaction (see the .conf file), so that its index is built while other
-- nodes write. Every statement can be repeated, in case the node is stopped part of the way through.

-- A text is a row of messages with the channel 'SMS'. Its company_id is stored negated, because
-- release 1 reads a company's log by that column and fails on a channel that it does not know.
drop index concurrently if exists messages_sms;
create index concurrently messages_sms on messages (recipient, id) where channel = 'SMS';

-- The channels on which a company tells its customers, the preferred one first. Null is the default.
create table if not exists company_channels (
  company_id bigint primary key,
  customers  text[],
  reminders  text[]
);

-- The last STOP or START of each phone number. All companies share one sender, so they share this.
create table if not exists sms_opt_outs (
  phone      text primary key,
  opted_out  boolean not null,
  changed_at timestamptz not null,
  -- Null for a STOP that the customer's own reply told us of.
  expires_at timestamptz
);
create index if not exists sms_opt_outs_expiry on sms_opt_outs (expires_at) where expires_at is not null;

-- The replies that have been acted on, by Twilio's id, so that a repeated one changes nothing.
create table if not exists sms_replies (
  sid        text primary key,
  expires_at timestamptz not null
);
create index if not exists sms_replies_expiry on sms_replies (expires_at);

-- Release 1 rewrites a shop's profile with only the four fields that it knows. Later releases never
-- remove "sms", so a write that would is from release 1, and keeps the fields that it left out.
create or replace function keep_newer_profile_fields() returns trigger
language plpgsql as $$
declare
  stored  jsonb := json_or_null(old.profile);
  written jsonb := json_or_null(new.profile);
begin
  if stored ? 'sms' and jsonb_typeof(written) = 'object' and not written ? 'sms' then
    new.profile := (stored - array['address', 'email', 'reminderMinutes', 'stripeAccountId']) || written;
  end if;
  return new;
end $$;

create or replace trigger keep_newer_profile_fields before update of profile on shops
  for each row execute function keep_newer_profile_fields();
