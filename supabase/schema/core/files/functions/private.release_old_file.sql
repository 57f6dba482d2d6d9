-- A trigger that deletes the file that a column pointed at, unless another row holds it.
create or replace function private.release_old_file() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file((to_jsonb(old) ->> tg_argv[0])::uuid);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5ba7e792
