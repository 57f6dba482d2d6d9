-- Makes a link to a row that the caller may update. Without p_seconds it does not expire.
create or replace function public.share_row(p_table text, p_row_id uuid, p_hash text, p_max integer, p_label text default null, p_seconds integer default null)
returns void language sql set search_path = ''
begin atomic
  select private.add_link(t, p_row_id, private.reach_of(t, p_row_id), p_hash, p_label, p_seconds, p_max) from private.linkable_table(p_table) t;
end;
grant execute on function public.share_row(text, uuid, text, integer, text, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: c9bc4fe5
