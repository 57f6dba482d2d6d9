-- Under RLS, Postgres will not use a GIN index for @@. So this looks past RLS, and gives the ids of the matches if they
-- are few, or else the query, with which a scan in the list's own order soon fills a page.
-- Someone who reads only their own rows always gets the query, since "few" would count the others.
create or replace function private.find_matches(p_table text, p_owner_id uuid, p_text text) returns jsonb
language plpgsql stable security definer set search_path = '' as $$
declare
  c_few constant integer := 150;
  v_table regclass := format('public.%I', p_table);
  v_query tsquery := private.search_query(p_text);
  v_ids uuid[];
begin
  if private.owner_column(v_table) = 'workspace_id' then
    if not private.require_part_of(p_owner_id, coalesce(private.read_permission(v_table), p_table || ':read')) then
      return jsonb_build_object('query', v_query::text);
    end if;
  elsif p_owner_id is distinct from private.require_user() then
    perform private.refuse(404, 'That was not found.');
  end if;
  execute format('select array(select id from %s where %I = $1 and row_words @@ $2 limit $3)', v_table, private.owner_column(v_table))
  into v_ids using p_owner_id, v_query, c_few + 1;
  return case when cardinality(v_ids) > c_few then jsonb_build_object('query', v_query::text) else jsonb_build_object('ids', v_ids) end;
end $$;
grant execute on function private.find_matches(text, uuid, text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0d17af66
