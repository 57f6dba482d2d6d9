-- Rebuilds the search index of each table that has lost a searched column, by a drop or a revoke. Migrating ends with this.
create or replace function private.refresh_search() returns void
language plpgsql set search_path = '' as $$
declare
  t record;
begin
  for t in
    select tgrelid::regclass as rel, s.places as before, array(select place from private.searched_columns(tgrelid) order by 1) as present
    from pg_catalog.pg_trigger left join private.search_sources s on table_name = tgrelid::regclass::text
    where tgfoid = 'private.index_words'::regproc
  loop
    continue when t.before = t.present;
    if coalesce(not t.before <@ t.present, exists (select from pg_catalog.pg_attribute where attrelid = t.rel and attisdropped)) then
      perform private.rebuild_search(t.rel);
    end if;
    insert into private.search_sources values (t.rel::text, t.present) on conflict (table_name) do update set places = t.present;
  end loop;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 58096e87
