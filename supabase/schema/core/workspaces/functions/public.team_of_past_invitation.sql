-- The team that a used or withdrawn invitation's link was for.
create or replace function public.team_of_past_invitation(p_token_hash text) returns uuid
language sql stable security definer set search_path = ''
return (select workspace_id from private.past_invitation_tokens where hash = p_token_hash);
grant execute on function public.team_of_past_invitation(text) to service_role;

-- To change this, edit it and run `npm run db:function`. Leave this line: 64e78cc0
