-- Uses the request up, and says where to send the answer. By itself, it is a refusal.
create or replace function public.mcp_answer(p_hash text) returns table (redirect_uri text, state text)
language plpgsql security definer set search_path = '' as $$
begin
  perform private.require_any_session();
  return query with answered as (
    update private.mcp_requests r set is_answered = true where hash = p_hash and not is_answered and expires_at > now()
    returning r.redirect_uri, r.state
  ) select * from answered;
  if not found then
    perform private.refuse(410, 'This request has expired or was already answered. Start again in the app.');
  end if;
end $$;
grant execute on function public.mcp_answer(text) to authenticated;

-- To change this, edit it and run `npm run db:function`. Leave this line: 508688a8
