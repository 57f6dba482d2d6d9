-- A trigger that refuses to edit or publish a post in the trash.
create or replace function private.refuse_change_in_trash() returns trigger
language plpgsql security definer set search_path = '' as $$
begin
  perform private.refuse(409, 'This post is in the trash. Restore it first.');
  return null;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 54d947fd
