-- Does the same work for every address. The worker finds out later whether it has an account.
create or replace function public.request_link(p_kind text, p_email text, p_next text default null) returns void
language sql security definer set search_path = '' as $$
  select private.queue_mail(p_kind, p_email, jsonb_build_object('next', p_next));
$$;
grant execute on function public.request_link(text, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: cb850a64
