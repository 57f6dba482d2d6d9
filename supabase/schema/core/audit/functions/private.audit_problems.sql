-- Checks every hash chain, and lists the entries that were edited or removed.
create or replace function private.audit_problems() returns table (chain_id uuid, problem text)
language sql stable set search_path = '' as $$
  with erasing as (select id from public.workspaces where erasing_since is not null union all select id from public.users where erasing_since is not null)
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
    where e.chain_id not in (select id from erasing)
    window in_order as (partition by e.chain_id order by e.position)
  ) linked
  where hash is distinct from private.audit_hash(previous_hash, entry) or position <> previous_position + 1
  union all
  select id, 'the newest entries were removed or replaced' from private.audit_chains c
  where id not in (select id from erasing) and last_hash <> coalesce(
    (select hash from public.audit_events where chain_id = c.id order by position desc limit 1), pruned_hash);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: e3b5ebe2
