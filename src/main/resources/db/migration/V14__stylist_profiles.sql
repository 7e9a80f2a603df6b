-- What the booking page says about a stylist. It is not a column, because release 1 reads resources with *.
create table stylist_profiles (
  stylist_id bigint primary key references resources,
  about      text not null
);
