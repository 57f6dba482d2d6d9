-- A trigger that refuses an invitation which could not be accepted, so that its sender hears why.
create or replace function private.scim_govern_invitation() returns trigger
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := (select id from public.users where email = new.email);
begin
  perform private.scim_require_open(private.scim_record_for(new.workspace_id, v_user_id, array[new.email]), v_user_id);
  return new;
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: fea5ca6e
