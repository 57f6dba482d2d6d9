-- Deletes a file unless something holds it. The lock makes this wait for a row that is taking hold of it just now.
create or replace function private.release_file(p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform from public.files where id = p_id for update;
  delete from public.files where id = p_id and private.is_unheld(p_id);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 27a039b1
