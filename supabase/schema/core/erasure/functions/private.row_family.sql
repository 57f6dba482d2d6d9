-- The tables whose rows are deleted with the row whose id is $1, nearest first, each with the condition that finds those rows.
create or replace function private.row_family(p_table regclass) returns table (rel regclass, condition text, depth integer)
language sql stable set search_path = '' as $$
  with recursive family (rel, condition, path) as (
    select p_table, 'id = $1', array[p_table]
    union all
    select k.rel, k.condition, f.path || k.rel from family f, private.keys_to(f.rel, f.condition) k where k.on_delete = 'c' and k.rel <> all (f.path)
  )
  select rel, condition, cardinality(path) - 1 from family order by 3;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 35d109ea
