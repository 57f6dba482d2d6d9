-- A function and not a policy, so that a visitor can fetch a post whose id they know, and cannot list any.
create or replace function public.published_post(p_id uuid)
returns table (id uuid, title text, body text, version integer, published_at timestamptz, updated_at timestamptz)
language sql stable security definer set search_path = '' as $$
  select p.id, p.title, p.body, p.version, p.published_at, p.updated_at
  from public.posts p join public.workspaces w on w.id = p.workspace_id and w.suspended_at is null
  where p.id = p_id and p.status = 'published';
$$;
grant execute on function public.published_post(uuid) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 4558e9dc
