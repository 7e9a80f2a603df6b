-- The dates of each series that is mailed as one recurring event. A calendar knows a date by the
-- start that it first had, wherever it moves. An appointment with no row is an event of its own.
create table series_dates (
  appointment_id bigint primary key,
  order_id       bigint not null,
  first_start    timestamp not null,
  time_zone      text not null,
  all_day        boolean not null
);
create index on series_dates (order_id);

-- Where the links lead in the mail that `mail unsent` prints.
alter table missing_channels add column public_url text;
