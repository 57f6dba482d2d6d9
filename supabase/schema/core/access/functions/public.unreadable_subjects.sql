-- What the caller may not read all of in a workspace, so that a page offers no event and no total that they could not see.
create or replace function public.unreadable_subjects(p_workspace_id uuid) returns text[]
language sql stable set search_path = ''
return array(select subject from private.hidden_subjects() where workspace_id = p_workspace_id);
grant execute on function public.unreadable_subjects(uuid) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 1a0ad2b4
