-- Events are the audit log's entries, so each is queued in the transaction of its change.
-- An endpoint that is off gets its delivery too, which fails unsent and can be resent.
-- While its maker has a defined role, it gets only what that role may read.
create or replace function private.emit_event() returns trigger
language plpgsql set search_path = '' as $$
begin
  perform private.add_delivery(w, new.action, new.details || jsonb_build_object('id', new.target_id, 'actor_id', new.actor_id))
  from public.webhooks w where workspace_id = new.workspace_id and new.action = any (events) and not exists (
    select from public.memberships m where (m.workspace_id, m.user_id) = (w.workspace_id, w.maker_id)
      and case when m.defined_role is not null then split_part(new.action, '.', 1) = any (private.hidden_from(w.workspace_id, w.maker_id)) end);
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0e42dc59
