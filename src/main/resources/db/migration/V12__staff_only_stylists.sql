-- The stylists whom only staff can book. It is not a column, because release 1 reads resources with *.
create table staff_only_stylists (
  stylist_id bigint primary key references resources
);
