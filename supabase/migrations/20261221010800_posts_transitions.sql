-- A post is deleted only from the trash, and leaves the trash only as the draft that it was.
alter policy "Editors delete their own posts, and admins any" on public.posts
  using (status = 'trashed' and private.may_change_post(workspace_id, author_id));

create function private.refuse_change_in_trash() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse(409, 'This post is in the trash. Restore it first.');
  return null;
end $$;
create trigger in_trash before update on public.posts
  for each row when (old.status = 'trashed' and (new.status = 'published' or (new.title, new.body) is distinct from (old.title, old.body)))
  execute function private.refuse_change_in_trash();
