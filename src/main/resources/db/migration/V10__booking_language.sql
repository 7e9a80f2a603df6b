-- The language of the customer's messages, as a BCP 47 tag. Null for the shop's language.
alter table appointments add column customer_language text;
