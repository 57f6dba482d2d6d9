-- The table of this name, if its rows can have links. It refuses a key and a job, since a link needs a person behind it.
create or replace function private.linkable_table(p_table text) returns regclass
language plpgsql stable security definer set search_path = '' as $$
begin
  perform private.require_any_session();
  return (private.sharing_rule(p_table, 'link')).row_table;
end $$;
grant execute on function private.linkable_table(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4045b5e8
