-- Marks a recovery as contested, and mails the platform's admins the first time.
create or replace function private.call_admins(p_user_id uuid) returns void
language sql set search_path = '' as $$
  with raised as (update private.recoveries set is_contested = true where user_id = p_user_id and not is_contested returning user_id)
  select private.queue_mail('recovery_contested', email, jsonb_build_object('userId', p_user_id)) from raised, public.users where is_admin;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 965d5e16
