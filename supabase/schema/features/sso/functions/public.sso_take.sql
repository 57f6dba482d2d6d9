-- It takes both the code, which went to the browser that brought the answer, and the cookie of the one that asked.
-- The outcome of a test is kept for its page.
create or replace function public.sso_take(p_workspace_id uuid, p_code_hash text, p_browser_hash text) returns jsonb
language plpgsql security definer set search_path = '' as $$
declare
  v private.sso_requests;
begin
  delete from private.sso_requests r using private.sso_connections c
  where r.workspace_id = p_workspace_id and code_hash = p_code_hash and browser_hash = p_browser_hash and r.expires_at > now()
    and c.workspace_id = r.workspace_id and c.version = r.version
  returning r.* into v;
  if not found then
    return null;
  elsif not v.arrival ? 'problem' and not private.sso_holds(p_workspace_id, v.arrival ->> 'email') then
    v.arrival := v.arrival || jsonb_build_object('status', 422, 'problem',
      format('The address is at %s, which is not one of this team''s verified domains.', split_part(v.arrival ->> 'email', '@', 2)));
  end if;
  if v.purpose = 'test' then
    update private.sso_connections set last_test = v.arrival || jsonb_build_object('at', now()),
      tested_at = case when v.arrival ? 'problem' then tested_at else now() end, needs_test = v.arrival ? 'problem'
    where workspace_id = p_workspace_id;
    perform private.audit_workspace(p_workspace_id, case when v.arrival ? 'problem' then 'sso.test_failed' else 'sso.test_passed' end,
      null, p_actor_id => (v.asked ->> 'tester')::uuid);
  end if;
  if v.purpose <> 'test' and not v.arrival ? 'problem' then
    -- Here, because a sign-in that is refused is rolled back, and it may be the first to show whose a deactivated record is.
    begin
      perform private.lock_team(p_workspace_id);
      perform private.scim_recognize(p_workspace_id, private.sso_account_of(p_workspace_id, v.arrival ->> 'subject', v.arrival ->> 'email'), v.arrival ->> 'email')
      where private.sso_account_of(p_workspace_id, v.arrival ->> 'subject', v.arrival ->> 'email') is not null;
    exception when sqlstate 'PT409' or sqlstate 'PT423' then
      -- An owner's membership is in the way, which the sign-in itself will report.
      null;
    end;
  end if;
  return jsonb_build_object('purpose', v.purpose, 'next', v.asked -> 'next', 'arrival', v.arrival);
end $$;
grant execute on function public.sso_take(uuid, text, text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 778b805e
