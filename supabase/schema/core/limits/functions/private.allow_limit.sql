-- Counts a table's rows in public.usage under its name, those that it has already included, so that a plan can limit them.
create or replace function private.allow_limit(p_table regclass) returns void
language plpgsql set search_path = '' as $$
declare
  v_kind text := (select relname from pg_catalog.pg_class where oid = p_table);
begin
  execute format('create trigger usage_added after insert on %s referencing new table as changed execute function private.count_rows(%L)', p_table, v_kind);
  execute format('create trigger usage_removed after delete on %s referencing old table as changed execute function private.count_rows(%L)', p_table, v_kind);
  execute format('select private.add_usage(workspace_id, %L, count(*)) from %s group by workspace_id', v_kind, p_table);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 91098f58
