-- Events are the audit log's entries, so each is queued in the transaction of its change.
-- An endpoint that is off gets its delivery too, which fails unsent and can be resent.
create or replace function private.emit_event() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_delivery(w, new.action, new.details || jsonb_build_object('id', new.target_id, 'actor_id', new.actor_id))
  from public.webhooks w where workspace_id = new.workspace_id and new.action = any (events);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 32b8e263
