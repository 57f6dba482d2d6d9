-- Deleting a row with many children hides it in the request, and a job then erases it in batches. A child's policy reads
-- its parent, so the children are hidden with it.

-- Deleted rows that have children left. The job acts with the request's claims and headers, so that audit entries name who deleted.
create table private.erasing_rows (
  row_table regclass not null,
  row_id uuid not null,
  claims text not null,
  headers text not null,
  primary key (row_table, row_id)
);
alter table private.erasing_rows enable row level security;

-- The rows of a table that are deleted and not yet erased. A security-definer function that reads the table should skip them.
create function private.erasing_ids(p_table regclass) returns uuid[]
language plpgsql stable security definer set search_path = '' as $$
begin
  return array(select row_id from private.erasing_rows where row_table = p_table);
end $$;
grant execute on function private.erasing_ids to authenticated;

-- The condition on `t` that no other row of its own table points at it.
create function private.leaf_condition(p_table regclass) returns text
language sql stable set search_path = '' as $$
  select coalesce(string_agg(format(' and not exists (select from %s c where %s)', p_table, (
    select string_agg(format('c.%I = t.%I', own.attname, other.attname), ' and ')
    from unnest(conkey, confkey) k (own, other)
    join pg_catalog.pg_attribute own on (own.attrelid, own.attnum) = (p_table, k.own)
    join pg_catalog.pg_attribute other on (other.attrelid, other.attnum) = (p_table, k.other))), ''), '')
  from pg_catalog.pg_constraint where contype = 'f' and conrelid = p_table and confrelid = p_table;
$$;

-- Each foreign key that points at a table, with what a deletion does to it, and the condition that finds the rows which
-- point at those of p_condition.
create function private.keys_to(p_table regclass, p_condition text) returns table (name name, rel regclass, on_delete "char", condition text)
language plpgsql stable set search_path = '' as $$
begin
  return query select conname, conrelid::regclass, confdeltype, (
    select format('(%s) in (select %s from %s where %s)',
      string_agg(quote_ident(own.attname), ', ' order by n), string_agg(quote_ident(other.attname), ', ' order by n), p_table, p_condition)
    from unnest(conkey, confkey) with ordinality k (own, other, n)
    join pg_catalog.pg_attribute own on (own.attrelid, own.attnum) = (conrelid, k.own)
    join pg_catalog.pg_attribute other on (other.attrelid, other.attnum) = (confrelid, k.other))
  from pg_catalog.pg_constraint where contype = 'f' and confrelid = p_table and conparentid = 0 order by conname;
end $$;

-- The tables whose rows are deleted with the row whose id is $1, nearest first, each with the condition that finds those rows.
create function private.row_family(p_table regclass) returns table (rel regclass, condition text, depth integer)
language sql stable set search_path = '' as $$
  with recursive family (rel, condition, path) as (
    select p_table, 'id = $1', array[p_table]
    union all
    select k.rel, k.condition, f.path || k.rel from family f, private.keys_to(f.rel, f.condition) k where k.on_delete = 'c' and k.rel <> all (f.path)
  )
  select rel, condition, cardinality(path) - 1 from family order by 3;
$$;

-- Whether more than p_size rows would be deleted with this one.
create function private.has_many_children(p_table regclass, p_id uuid, p_size integer) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  child record;
  v_count integer;
begin
  for child in select * from private.row_family(p_table) where depth > 0 loop
    execute format('select count(*) from (select from %s where %s limit $2) found', child.rel, child.condition) into v_count using p_id, p_size + 1;
    p_size := p_size - v_count;
    exit when p_size < 0;
  end loop;
  return p_size < 0;
end $$;

-- Raises the error that deleting the row outright would, if a row that stays points at it or at one of its children.
create function private.require_unused(p_table regclass, p_id uuid) returns void
language plpgsql set search_path = '' as $$
declare
  v_key record;
  v_is_used boolean;
begin
  for v_key in
    with family as (select * from private.row_family(p_table))
    select k.*, (select relname from pg_catalog.pg_class where oid = f.rel) as target, (select relname from pg_catalog.pg_class where oid = k.rel) as holder,
      coalesce((select string_agg(format(' and (%s) is not true', condition), '') from family where rel = k.rel), '') as stays
    from family f, private.keys_to(f.rel, f.condition) k where k.on_delete in ('a', 'r')
  loop
    execute format('select exists (select from %s where %s%s)', v_key.rel, v_key.condition, v_key.stays) into v_is_used using p_id;
    if v_is_used then
      raise foreign_key_violation using message = format(
        'update or delete on table "%s" violates foreign key constraint "%s" on table "%s"', v_key.target, v_key.name, v_key.holder);
    end if;
  end loop;
end $$;

-- Queues the job that erases a deleted row. It takes turns with the other erasures.
create function private.queue_row_erasure(p_table regclass, p_id uuid) returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('erase_deleted_row', json_build_object('table', p_table::text, 'row', p_id), queue_name => 'erasure');
end $$;

-- Writes an audit entry about a row, in its workspace's log or else in its user's.
create function private.audit_row(p_action text, p_row jsonb, p_details jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  p_details := jsonb_strip_nulls(jsonb_build_object('name', p_row -> 'row_name')) || p_details;
  if p_row ? 'workspace_id' then
    perform private.audit_workspace((p_row ->> 'workspace_id')::uuid, p_action, (p_row ->> 'id')::uuid, p_details);
  else
    perform private.audit_user(id, p_action, p_details || jsonb_build_object('id', p_row -> 'id')) from public.users
    where id = (p_row ->> 'user_id')::uuid;
  end if;
end $$;

-- A trigger that hides a row with many children in place of deleting it. The Data API then answers 202, without that row.
create function private.defer_deletion() returns trigger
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

-- Makes a table's rows go in batches when they have many children. Each child's read policy must require a readable parent.
create function private.allow_row_erasure(p_table regclass) returns void
language plpgsql set search_path = '' as $$
begin
  if exists (select from pg_catalog.pg_trigger where tgrelid = p_table and tgname = 'zz_defer_deletion') then
    return;
  end if;
  execute format('create policy "A deleted row is hidden until it is erased" on %s as restrictive for all to authenticated
    using (id <> all ((select private.erasing_ids(%1$L))::uuid[]))', p_table);
  -- Triggers run in the order of their names, and this must follow any that can refuse the deletion.
  -- A cascade and a security-definer function run as the table's owner, so they delete outright.
  execute format('create trigger zz_defer_deletion before delete on %s for each row when (current_user = %L)
    execute function private.defer_deletion()', p_table, 'authenticated');
end $$;

-- Deletes one batch of these rows' children or, while those have children of their own, of theirs. Says whether it deleted any.
create function private.erase_children(p_table regclass, p_ids uuid[], p_above regclass[] default '{}') returns boolean
language plpgsql set search_path = '' as $$
declare
  child record;
  v_batch text;
  v_ids uuid[];
  v_count integer;
begin
  for child in select * from private.keys_to(p_table, 'id = any ($1)') where on_delete = 'c' and rel <> all (p_above || p_table) loop
    v_batch := format('from %s t where %s%s limit 500', child.rel, child.condition, private.leaf_condition(child.rel));
    begin
      if exists (select from pg_catalog.pg_attribute where (attrelid, attname, atttypid) = (child.rel, 'id', 'uuid'::regtype)) then
        execute format('select array(select id %s)', v_batch) into v_ids using p_ids;
        continue when v_ids = '{}';
        if private.erase_children(child.rel, v_ids, p_above || p_table) then
          return true;
        end if;
        execute format('delete from %s where id = any ($1)', child.rel) using v_ids;
      else
        -- The condition is there twice, because two partitions of a table can have the same ctid.
        execute format('delete from %s where %s and ctid = any (array(select ctid %s))', child.rel, child.condition, v_batch) using p_ids;
      end if;
      get diagnostics v_count = row_count;
      if v_count > 0 then
        return true;
      end if;
    exception
      when transaction_rollback then raise;
      -- Another child still points at these, or a trigger lets them go only with their parent.
      when others then null;
    end;
  end loop;
  return false;
end $$;

-- Erases a batch of a deleted row's children or, once none will go, the row with whatever is left. Says whether there is more to do.
create function private.erase_row(p_table regclass, p_id uuid) returns boolean
language plpgsql set search_path = '' as $$
declare
  v_row private.erasing_rows;
begin
  select * into v_row from private.erasing_rows where (row_table, row_id) = (p_table, p_id);
  if not found then
    return false;
  end if;
  perform set_config('request.jwt.claims', v_row.claims, true), set_config('request.headers', v_row.headers, true);
  if private.erase_children(p_table, array[p_id]) then
    return true;
  end if;
  execute format('delete from %s where id = $1', p_table) using p_id;
  delete from private.erasing_rows where (row_table, row_id) = (p_table, p_id);
  return false;
end $$;
