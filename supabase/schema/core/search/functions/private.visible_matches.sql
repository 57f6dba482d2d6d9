-- Runs as the caller, so it drops the ids that a table's own policies hide.
create or replace function private.visible_matches(p_table text, p_found jsonb) returns jsonb
language plpgsql stable set search_path = '' as $$
begin
  if p_found ? 'ids' then
    execute format('select jsonb_build_object(%L, array(select id from public.%I where id = any ($1)))', 'ids', p_table)
    into p_found using array(select jsonb_array_elements_text(p_found -> 'ids'))::uuid[];
  end if;
  return p_found;
end $$;
grant execute on function private.visible_matches(text, jsonb) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 5ba897cd
