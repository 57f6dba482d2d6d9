-- Whether no row holds this file.
create or replace function private.is_unheld(p_id uuid) returns boolean
language plpgsql stable security definer set search_path = '' as $$
declare
  v_is_unheld boolean;
begin
  execute format('select %s from (select $1 as id) f', private.unheld_condition()) into v_is_unheld using p_id;
  return v_is_unheld;
end $$;
grant execute on function private.is_unheld(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: bdca3b5a
