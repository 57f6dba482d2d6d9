-- The link whose secret the caller has, unless it has expired, its row is deleted, or its workspace is suspended.
create or replace function private.presented_link() returns setof private.row_links
language sql stable security definer rows 1 set search_path = '' as $$
  select l.* from private.row_links l join public.workspaces w on w.id = l.workspace_id and w.suspended_at is null
  where l.hash = private.outsider_hash() and coalesce(l.expires_at > now(), true) and private.shared_name(l.row_table) is not null
    and l.row_id <> all (private.erasing_ids(l.row_table));
$$;
grant execute on function private.presented_link() to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: 755bcc61
