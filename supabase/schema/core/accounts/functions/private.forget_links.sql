-- Links that went to former addresses stay. They are how a change is contested, so its maker must not be able to end them.
create or replace function private.forget_links(p_user_id uuid) returns void
language sql set search_path = '' as $$
  delete from private.email_tokens where user_id = p_user_id and purpose not in ('undo_email', 'take_back');
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 067f91cd
