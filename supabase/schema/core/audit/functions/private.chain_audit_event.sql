-- The chain's row stays locked until commit, so one owner's entries are written one after another.
create or replace function private.chain_audit_event() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_chain private.audit_chains;
begin
  new.chain_id := coalesce(new.workspace_id, new.user_id, '00000000-0000-0000-0000-000000000000');
  select * into v_chain from private.audit_chains where id = new.chain_id for update;
  if not found then
    insert into private.audit_chains values (new.chain_id, new.workspace_id, new.user_id) on conflict do nothing;
    select * into strict v_chain from private.audit_chains where id = new.chain_id for update;
  end if;
  new.position := v_chain.last_position + 1;
  new.created_at := clock_timestamp();
  new.hash := private.audit_hash(v_chain.last_hash, new);
  update private.audit_chains set last_position = new.position, last_hash = new.hash where id = new.chain_id;
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5d5595f4
