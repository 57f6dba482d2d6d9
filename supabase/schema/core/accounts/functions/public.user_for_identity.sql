-- The user behind an identity, made on first sight. An address never links to an existing account:
-- the provider may be wrong about who holds it.
create or replace function public.user_for_identity(p_provider text, p_subject text, p_name text, p_verified_email text default null)
returns table (user_id uuid, is_new boolean)
language plpgsql security definer set search_path = '' as $$
begin
  select i.user_id into user_id from private.identities i where provider = p_provider and subject = p_subject;
  is_new := not found;
  if is_new and p_verified_email is null then
    perform private.refuse(422, 'The provider has not verified your email address.');
  elsif is_new then
    user_id := private.create_user(p_verified_email, p_name);
    insert into private.identities values (p_provider, p_subject, user_id);
  end if;
  return next;
end $$;
grant execute on function public.user_for_identity(text, text, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2c55b4b3
