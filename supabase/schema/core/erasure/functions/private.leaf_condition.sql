-- The condition on `t` that no other row of its own table points at it.
create or replace function private.leaf_condition(p_table regclass) returns text
language sql stable set search_path = '' as $$
  select coalesce(string_agg(format(' and not exists (select from %s c where %s)', p_table, (
    select string_agg(format('c.%I = t.%I', own.attname, other.attname), ' and ')
    from unnest(conkey, confkey) k (own, other)
    join pg_catalog.pg_attribute own on (own.attrelid, own.attnum) = (p_table, k.own)
    join pg_catalog.pg_attribute other on (other.attrelid, other.attnum) = (p_table, k.other))), ''), '')
  from pg_catalog.pg_constraint where contype = 'f' and conrelid = p_table and confrelid = p_table;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4aa60aab
