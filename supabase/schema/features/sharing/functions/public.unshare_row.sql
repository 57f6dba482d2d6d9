-- Revokes one of a row's links.
create or replace function public.unshare_row(p_table text, p_row_id uuid, p_id uuid) returns void
language sql set search_path = ''
begin atomic
  select private.revoke_link(t, p_row_id, private.reach_of(t, p_row_id), p_id) from private.linkable_table(p_table) t;
end;
grant execute on function public.unshare_row(text, uuid, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b8327892
