-- A trigger that keeps a list's join table equal to the column that is its argument.
create or replace function private.mirror_list() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_row jsonb := to_jsonb(new);
  v_ids uuid[] := array(select jsonb_array_elements_text(v_row -> tg_argv[0]));
  v_join text := format('public.%I', tg_table_name || '__' || tg_argv[0]);
  v_owner text := case when v_row ? 'workspace_id' then 'workspace_id' else 'user_id' end;
begin
  if tg_op = 'UPDATE' then
    execute format('delete from %s where row_id = $1 and target_id <> all ($2)', v_join) using new.id, v_ids;
  end if;
  if v_ids <> '{}' then
    execute format('insert into %s (%I, row_id, target_id) select $3, $1, unnest($2) on conflict do nothing', v_join, v_owner)
    using new.id, v_ids, (v_row ->> v_owner)::uuid;
  end if;
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 14d5666b
