-- One hash chain for each owner of audit entries. The platform's has the nil id.
create table private.audit_chains (
  id uuid primary key,
  workspace_id uuid unique references public.workspaces on delete cascade,
  user_id uuid unique references public.users on delete cascade,
  -- The newest entry, so that removing it shows.
  last_position bigint not null default 0,
  last_hash bytea not null default '',
  -- The newest pruned entry, from which verification starts.
  pruned_position bigint not null default 0,
  pruned_hash bytea not null default ''
);
alter table private.audit_chains enable row level security;

-- Part of the stored format: it must give the same bytes for ever.
create function private.audit_hash(p_previous bytea, e public.audit_events) returns bytea
language plpgsql stable set search_path = '' as $$
begin
  return sha256(p_previous || convert_to(jsonb_build_array(
    e.id, e.chain_id, e.position, e.workspace_id, e.user_id, e.action, e.actor_id, e.target_id, e.details,
    e.address, e.request_id, extract(epoch from e.created_at))::text, 'utf8'));
end $$;

-- The chain's row stays locked until commit, so one owner's entries are written one after another.
create function private.chain_audit_event() returns trigger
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
create trigger chain before insert on public.audit_events for each row execute function private.chain_audit_event();

create function private.audit_problems() returns table (chain_id uuid, problem text)
language sql stable set search_path = '' as $$
  select chain_id, case
    when previous_position is null then format('entry %s has lost its chain', position)
    when position <> previous_position + 1 then format('entries before number %s were removed', position)
    else format('entry %s was edited', position)
  end
  from (
    select e as entry, e.chain_id, e.position, e.hash,
      lag(e.position, 1, c.pruned_position) over in_order as previous_position,
      lag(e.hash, 1, c.pruned_hash) over in_order as previous_hash
    from public.audit_events e left join private.audit_chains c on c.id = e.chain_id
    window in_order as (partition by e.chain_id order by e.position)
  ) linked
  where hash is distinct from private.audit_hash(previous_hash, entry) or position <> previous_position + 1
  union all
  select id, 'the newest entries were removed or replaced' from private.audit_chains c
  where last_hash <> coalesce(
    (select hash from public.audit_events where chain_id = c.id order by position desc limit 1), pruned_hash);
$$;

-- Removes the oldest entries of a chain, and notes where it now starts. Returns how many went.
create function private.prune_audit_chain(p_id uuid, p_before timestamptz) returns bigint
language sql set search_path = '' as $$
  with oldest as (
    select id, bool_and(created_at < p_before) over (order by position) as is_due
    from (select * from public.audit_events where chain_id = p_id order by position limit 5000) first_entries
  ), gone as (
    delete from public.audit_events where id in (select id from oldest where is_due) returning position, hash
  ), noted as (
    update private.audit_chains set pruned_position = newest.position, pruned_hash = newest.hash
    from (select * from gone order by position desc limit 1) newest where id = p_id
  )
  select count(*) from gone;
$$;

-- Hourly totals for the admin console's charts and for alerts.
create table private.event_counts (
  hour timestamptz not null,
  kind text not null,
  count integer not null default 1,
  alerted boolean not null default false,
  primary key (hour, kind)
);
alter table private.event_counts enable row level security;

create function public.count_event(p_kind text) returns void
language sql security definer set search_path = '' as $$
  insert into private.event_counts as c (hour, kind) values (date_trunc('hour', now(), 'UTC'), p_kind)
  on conflict (hour, kind) do update set count = c.count + 1;
$$;
grant execute on function public.count_event to service_role;

-- A stranger's try goes to the platform's log, or anyone could fill a workspace's.
create function public.record_denial(p_user_id uuid, p_needs text, p_workspace_id uuid default null) returns void
language sql security definer set search_path = '' as $$
  insert into public.audit_events (workspace_id, action, actor_id, details, address, request_id)
  values ((select workspace_id from public.memberships where workspace_id = p_workspace_id and user_id = p_user_id),
    'access.denied', p_user_id, jsonb_build_object('needs', p_needs),
    private.request_header('x-client-address'), private.request_header('x-request-id'));
$$;
grant execute on function public.record_denial to service_role;

-- Records an export of 'audit' or 'posts'. Called again at its end, it confirms that the caller never lost access.
create function public.check_export(p_workspace_id uuid, p_what text, p_record boolean default true) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, p_what || ':read');
  if p_record then
    perform private.audit_workspace(p_workspace_id, p_what || '.exported', null);
  end if;
end $$;
grant execute on function public.check_export to authenticated;
