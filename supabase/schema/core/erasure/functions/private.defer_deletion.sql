-- A trigger that hides a row with many children in place of deleting it. The Data API then answers 202, without that row.
create or replace function private.defer_deletion() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  if not private.has_many_children(tg_relid, old.id, 500) then
    return old;
  end if;
  perform private.require_unused(tg_relid, old.id);
  insert into private.erasing_rows values (tg_relid, old.id, auth.jwt(), jsonb_build_object(
    'x-client-address', private.request_header('x-client-address'), 'x-request-id', private.request_header('x-request-id')))
  on conflict do nothing;
  if found then
    perform private.queue_row_erasure(tg_relid, old.id);
    -- Now, so that a stalled job cannot keep the deletion out of the log.
    perform private.audit_row(split_part(encode(tgargs, 'escape'), '\000', 1) || '.deleted', to_jsonb(old))
    from pg_catalog.pg_trigger where tgrelid = tg_relid and tgfoid = 'private.audit_change'::regproc;
  end if;
  perform set_config('response.status', '202', true);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 16792682
