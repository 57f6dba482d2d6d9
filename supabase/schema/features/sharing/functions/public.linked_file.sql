-- The name and type of a file, if the caller's link shows it.
create or replace function public.linked_file(p_id uuid) returns table (name text, type text)
language sql set search_path = ''
begin atomic
  select name, type from jsonb_to_recordset(public.open_link() -> 'files') as shown (id uuid, name text, type text) where id = p_id;
end;
grant execute on function public.linked_file(uuid) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: b3d3119a
