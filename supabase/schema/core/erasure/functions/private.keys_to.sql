-- Each foreign key that points at a table, with what a deletion does to it, and the condition that finds the rows which
-- point at those of p_condition.
create or replace function private.keys_to(p_table regclass, p_condition text) returns table (name name, rel regclass, on_delete "char", condition text)
language plpgsql stable set search_path = '' as $$
begin
  return query select conname, conrelid::regclass, confdeltype, (
    select format('(%s) in (select %s from %s where %s)',
      string_agg(quote_ident(own.attname), ', ' order by n), string_agg(quote_ident(other.attname), ', ' order by n), p_table, p_condition)
    from unnest(conkey, confkey) with ordinality k (own, other, n)
    join pg_catalog.pg_attribute own on (own.attrelid, own.attnum) = (conrelid, k.own)
    join pg_catalog.pg_attribute other on (other.attrelid, other.attnum) = (confrelid, k.other))
  from pg_catalog.pg_constraint where contype = 'f' and confrelid = p_table and conparentid = 0 order by conname;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e6b3491f
