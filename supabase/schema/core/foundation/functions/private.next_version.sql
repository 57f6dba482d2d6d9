-- A trigger for tables with `version` and `updated_at`, so that a save can refuse to overwrite a newer one.
create or replace function private.next_version() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if not private.is_author_leaving(to_jsonb(old), to_jsonb(new)) then
    new.version := old.version + 1;
    new.updated_at := now();
  end if;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: deb3d66a
