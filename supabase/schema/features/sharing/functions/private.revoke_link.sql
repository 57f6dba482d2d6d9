-- Deletes a link, if p_reach allows.
create or replace function private.revoke_link(p_table regclass, p_row_id uuid, p_reach text, p_id uuid) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_link private.row_links;
begin
  delete from private.row_links where id = p_id and id in (select id from private.revocable_links(p_table, p_row_id, p_reach))
  returning * into v_link;
  if not found then
    perform private.refuse(404, 'That link has already ended, or is not yours to revoke. Reload the page.');
  end if;
  perform private.audit_link(v_link, 'unshared');
end $$;
grant execute on function private.revoke_link(regclass, uuid, text, uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3d7c5c26
