-- The rule of this kind for a table. Refuses a table that has none.
create or replace function private.sharing_rule(p_table text, p_kind text) returns private.sharing_rules
language plpgsql stable set search_path = '' as $$
declare
  v_rule private.sharing_rules;
begin
  select * into v_rule from private.sharing_rules where kind = p_kind and private.shared_name(row_table) = p_table;
  if not found then
    perform private.refuse(404, format('These rows have no public %s.', p_kind));
  end if;
  return v_rule;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ea96394c
