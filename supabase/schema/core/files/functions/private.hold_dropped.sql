-- A trigger that deletes a file when the last hold on it goes.
create or replace function private.hold_dropped() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.release_file(old.file_id);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: df7bb135
