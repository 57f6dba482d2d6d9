-- Removes the oldest entries of a chain, and notes where it now starts. Returns how many went.
create or replace function private.prune_audit_chain(p_id uuid, p_before timestamptz) returns bigint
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

-- To change this, edit it and run `npm run db:function`. Leave this line: 1a927c99
