-- Runs as the caller, so each table's own policies decide. A row that points across owners opens nothing.
create or replace function private.sees_holder(p_keys jsonb, f public.files) returns boolean
language plpgsql stable set search_path = '' as $$
declare
  k record;
  v_found boolean;
begin
  for k in select * from jsonb_to_recordset(p_keys) as (holder oid, key text, owner text) loop
    continue when k.owner is null or not has_column_privilege(k.holder, k.key, 'select') or not has_column_privilege(k.holder, k.owner, 'select');
    execute format('select exists (select from %s where %I = $1 and %I = $2)', k.holder::regclass, k.key, k.owner)
    into v_found using f.id, case k.owner when 'user_id' then f.author_id else f.workspace_id end;
    if v_found then
      return true;
    end if;
  end loop;
  return false;
end $$;
grant execute on function private.sees_holder(jsonb, public.files) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 749c6b92
