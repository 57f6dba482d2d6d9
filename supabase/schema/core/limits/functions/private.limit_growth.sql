-- Only growth is ever refused, so a workspace past its plan's limits keeps, reads and edits all that it has.
create or replace function private.limit_growth() returns trigger
language plpgsql set search_path = '' as $$
declare
  v_plan private.plans := private.plan_of(new.workspace_id);
  v_limit bigint := v_plan.limits ->> new.kind;
begin
  if new.amount > v_limit and new.amount > coalesce(old.amount, 0) then
    perform private.refuse(402, format('The %s plan allows %s. %s', v_plan.name,
      case new.kind when 'storage' then pg_size_pretty(v_limit) || ' of files' else v_limit || ' ' || new.kind end,
      private.upgrade_advice(new.workspace_id, 'Upgrade to add more.')));
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0b12d82a
