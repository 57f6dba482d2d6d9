-- Runs a statement on a table with its own triggers off, so that it changes no version and writes no audit entry.
create or replace function private.without_triggers(p_table regclass, p_statement text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name name;
  v_names name[] := array(select tgname from pg_catalog.pg_trigger where tgrelid = p_table and not tgisinternal and tgenabled = 'O');
begin
  foreach v_name in array v_names loop
    execute format('alter table %s disable trigger %I', p_table, v_name);
  end loop;
  execute p_statement;
  foreach v_name in array v_names loop
    execute format('alter table %s enable trigger %I', p_table, v_name);
  end loop;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: f1fb9f43
