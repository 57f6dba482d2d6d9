-- Makes a bigint column count each owner's rows from 1. The rows that it has already are numbered by their age.
create or replace function private.allow_counter(p_table regclass, p_column text) returns void
language plpgsql set search_path = '' as $$
declare
  v_name text := (select relname from pg_catalog.pg_class where oid = p_table);
  v_owner text := private.owner_column(p_table);
begin
  perform private.without_triggers(p_table, format(
    'update %1$s t set %2$I = n from (select id, row_number() over (partition by %3$I order by created_at, id) n from %1$s) aged where aged.id = t.id',
    p_table, p_column, v_owner));
  delete from private.counters where table_name = v_name;
  execute format('select private.advance_counter(%L, %I, count(*)) from %s group by %2$I', v_name, v_owner, p_table);
  execute format('create unique index %I on %s (%I, %I)', format('%s_%s_%s_key', v_name, v_owner, p_column), p_table, v_owner, p_column);
  execute format('create trigger %I before insert on %s for each row execute function private.number_row(%L)', 'count_' || p_column, p_table, p_column);
  execute format('grant insert (%I) on %s to authenticated', p_column, p_table);
  if exists (select from pg_catalog.pg_attribute where attrelid = p_table and attname = 'row_words') then
    perform private.rebuild_search(p_table);
  end if;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 63639ead
