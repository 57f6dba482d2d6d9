-- Deletes the files from before a time that no row holds.
create or replace function private.release_unheld_files(p_before timestamptz) returns void
language plpgsql set search_path = '' as $$
begin
  execute format('select private.release_file(id) from public.files f where created_at < $1 and %s', private.unheld_condition())
  using p_before;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9dafc826
