-- What deleting a membership sets off, read from the foreign keys: for each, the condition that finds the rows of
-- workspace $1 and user $2, and the start of the statement that deletes or clears them.
create or replace function private.removal_steps() returns table (rel regclass, condition text, statement text)
language sql stable set search_path = '' as $$
  select c.conrelid::regclass,
    string_agg(format('%I = $%s', own.attname, case other.attname when 'workspace_id' then 1 else 2 end), ' and '),
    case c.confdeltype when 'c' then format('delete from %s', c.conrelid::regclass)
      else format('update %s set %s', c.conrelid::regclass,
        string_agg(format('%I = null', own.attname), ', ') filter (where own.attnum = any (coalesce(c.confdelsetcols, c.conkey)))) end
  from pg_catalog.pg_constraint c, unnest(c.conkey, c.confkey) k (own, other), pg_catalog.pg_attribute own, pg_catalog.pg_attribute other
  where c.contype = 'f' and c.confrelid = 'public.memberships'::regclass and c.confdeltype in ('c', 'n') and c.conparentid = 0
    and (own.attrelid, own.attnum) = (c.conrelid, k.own) and (other.attrelid, other.attnum) = (c.confrelid, k.other)
  group by c.oid, c.conrelid, c.confdeltype order by c.oid;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 011589f0
