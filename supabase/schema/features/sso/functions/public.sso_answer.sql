-- What was asked, for the first answer only. So no answer can be replayed.
create or replace function public.sso_answer(p_id text, p_workspace_id uuid) returns jsonb
language sql security definer set search_path = '' as $$
  update private.sso_requests set is_answered = true
  where id = p_id and workspace_id = p_workspace_id and not is_answered and expires_at > now() returning asked;
$$;
grant execute on function public.sso_answer(text, uuid) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 43eda608
