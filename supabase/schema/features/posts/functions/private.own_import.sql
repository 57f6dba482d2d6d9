-- An import that the caller began. Refuses if they may no longer write posts there.
create or replace function private.own_import(p_id uuid) returns public.imports
language plpgsql set search_path = '' as $$
declare
  v public.imports;
begin
  select * into v from public.imports where id = p_id and author_id = auth.uid();
  perform private.require_permission(v.workspace_id, 'posts:write');
  return v;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 9f0a7873
