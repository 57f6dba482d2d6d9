-- Withdraws the caller's request for a new address, and its link.
create or replace function public.cancel_email_change() returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_user_id uuid := private.require_user();
begin
  perform graphile_worker.remove_job('change_email:' || v_user_id);
  delete from private.email_tokens where user_id = v_user_id and purpose = 'change_email';
  if found then
    perform private.audit_user(v_user_id, 'email.change_cancelled');
  end if;
end $$;
grant execute on function public.cancel_email_change() to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 8bc6baa3
