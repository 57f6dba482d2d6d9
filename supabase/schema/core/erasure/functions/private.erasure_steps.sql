-- What deleting a row of the table sets off, read from the foreign keys: each column that holds its id, and whether
-- that column's rows are deleted or only lose the id. A table comes before those that it points at.
create or replace function private.erasure_steps(p_table regclass) returns table (rel regclass, col name, deletes boolean)
language sql stable set search_path = '' as $$
  with recursive reached (rel, attnum, depth, deletes, clears) as (
    select p_table::oid, attnum, 0, true, false from pg_catalog.pg_attribute where attrelid = p_table and attname = 'id'
    union
    select c.conrelid, held, r.depth + 1, r.deletes and c.confdeltype = 'c',
      r.deletes and c.confdeltype = 'n' and held = any (coalesce(c.confdelsetcols, c.conkey))
    from reached r
    join pg_catalog.pg_constraint c on c.contype = 'f' and c.confrelid = r.rel and c.conrelid <> r.rel and c.conparentid = 0,
    lateral (select c.conkey[array_position(c.confkey, r.attnum)] as held) key
    -- The limit ends a cycle of keys.
    where held is not null and r.depth < 20
  )
  select r.rel::regclass, a.attname, bool_or(r.deletes)
  from reached r join pg_catalog.pg_attribute a on (a.attrelid, a.attnum) = (r.rel, r.attnum)
  where r.depth > 0 group by r.rel, a.attname having bool_or(r.deletes or r.clears) order by max(r.depth) desc, r.rel::text, a.attname;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 292d432a
