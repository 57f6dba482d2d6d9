-- Part of the stored format: it must give the same bytes for ever.
create or replace function private.audit_hash(p_previous bytea, e public.audit_events) returns bytea
language plpgsql stable set search_path = '' as $$
begin
  return sha256(p_previous || convert_to(jsonb_build_array(
    e.id, e.chain_id, e.position, e.workspace_id, e.user_id, e.action, e.actor_id, e.target_id, e.details,
    e.address, e.request_id, extract(epoch from e.created_at))::text, 'utf8'));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 78d4865e
