-- A function, since a policy on file_holds that named public.files would be a cycle.
create or replace function private.sees_file(p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
begin
  return exists (select from public.files where id = p_id);
end $$;
grant execute on function private.sees_file(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8ff6def7
