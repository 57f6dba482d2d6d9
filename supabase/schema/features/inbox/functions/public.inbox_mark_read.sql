-- Marks one of the caller's notifications as read, or with p_and_older all up to it. What has arrived since stays unread.
create or replace function public.inbox_mark_read(p_workspace_id uuid, p_id bigint, p_and_older boolean) returns void
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_permission(p_workspace_id, 'workspace:read');
  update private.inbox_items set read_at = now()
  where workspace_id = p_workspace_id and user_id = auth.uid() and read_at is null and (id = p_id or p_and_older and id < p_id);
end $$;
grant execute on function public.inbox_mark_read(uuid, bigint, boolean) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 0257d487
