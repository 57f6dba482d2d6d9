-- Makes a link, if p_reach allows.
create or replace function private.add_link(p_table regclass, p_row_id uuid, p_reach text, p_hash text, p_label text, p_seconds integer, p_max integer)
returns void language plpgsql security definer set search_path = '' as $$
declare
  v_link private.row_links;
begin
  if p_reach <> 'update' then
    perform private.refuse(case p_reach when 'read' then 403 else 404 end,
      case p_reach when 'read' then 'Only someone who may change this can share it.' else 'That was not found. It may have been deleted.' end);
  end if;
  perform pg_advisory_xact_lock(hashtextextended(p_row_id::text, 0));
  if (select count(*) from private.revocable_links(p_table, p_row_id, p_reach)) >= p_max then
    perform private.refuse(409, format('This can have at most %s links. Revoke one first.', p_max));
  end if;
  execute format('select workspace_id from %s where id = $1', p_table) into v_link.workspace_id using p_row_id;
  insert into private.row_links (workspace_id, row_table, row_id, hash, columns, label, maker_id, expires_at)
  select v_link.workspace_id, p_table, p_row_id, p_hash, columns, p_label, auth.uid(), now() + make_interval(secs => p_seconds)
  from private.sharing_rules where (row_table, kind) = (p_table, 'link') returning * into v_link;
  perform private.audit_link(v_link, 'shared');
end $$;
grant execute on function private.add_link(regclass, uuid, text, text, text, integer, integer) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: b0f42e9a
