-- A table makes files public by having a function private.shows_file(its row, the file's id) that says so.
create or replace function public.published_file(p_id uuid) returns table (name text, type text)
language plpgsql stable security definer set search_path = '' as $$
declare
  f public.files := (
    select x from public.files x join public.workspaces w on w.id = x.workspace_id and w.suspended_at is null where x.id = p_id);
  h record;
  v_is_shown boolean;
begin
  for h in
    select * from (
      select holder::regclass, format('%I = $1 and %I = %L', key, owner, case owner when 'user_id' then f.author_id else f.workspace_id end) as holds
      from jsonb_to_recordset(private.file_keys()) as (holder oid, key text, owner text) where owner is not null
      union select row_table, 'id in (select row_id from public.file_holds where file_id = $1)' from public.file_holds where file_id = p_id
    ) holders
    where f.id is not null and to_regprocedure(format('private.shows_file(%s, uuid)', holder)) is not null
  loop
    execute format('select exists (select from %s r where %s and private.shows_file(r, $1))', h.holder, h.holds) into v_is_shown using p_id;
    if v_is_shown then
      return query select f.name, f.type;
      return;
    end if;
  end loop;
end $$;
grant execute on function public.published_file(uuid) to anon;
grant execute on function public.published_file(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9b04d3ac
