-- Only an address that the account has had can be chosen, so an admin cannot give it to themselves.
create or replace function public.admin_settle_recovery(p_id uuid, p_email text, p_remove_factors boolean) returns void
language plpgsql security definer set search_path = '' as $$
declare
  v_present text;
begin
  perform private.require_admin();
  select email into v_present from public.users where id = p_id and id <> auth.uid() for no key update;
  if not found then
    perform private.refuse(409, 'That is your own account, or one that no longer exists.');
  elsif not exists (
    select from private.recoveries where user_id = p_id union all select from private.former_addresses where user_id = p_id
  ) then
    perform private.refuse(409, 'This case has already been finished or settled.');
  elsif p_email <> v_present and not exists (select from private.former_addresses where user_id = p_id and email = p_email) then
    perform private.refuse(422, 'Choose an address that this account has had.');
  end if;

  delete from private.recoveries where user_id = p_id;
  perform private.announce_recovery(p_id, 'recovery.settled', jsonb_build_object('winner', p_email));
  if p_remove_factors then
    perform private.reset_factors(p_id);
  elsif p_email <> v_present then
    -- The admin has overruled an undo, and with it the doubt about later factors.
    perform private.dispute_factors(p_id, 'infinity');
  end if;
  delete from public.api_keys where user_id = p_id;
  perform private.hand_over(p_id, p_email, 'account.handed_over');
  -- The other side is left with nothing to try again with.
  delete from private.email_tokens where user_id = p_id;
  delete from private.former_addresses where user_id = p_id;
  update private.sign_ins set device_hash = null where user_id = p_id;
  perform private.audit_admin(case when p_remove_factors then 'recovery_granted' else 'recovery_refused' end, p_id::text);
end $$;

-- Records in the platform's log that an admin was shown these people.
create function private.audit_look(p_ids uuid[]) returns void
language sql set search_path = '' as $$
  select private.audit_user(null, 'admin.people_viewed', case cardinality(p_ids)
    when 1 then jsonb_build_object('target', p_ids[1]) else jsonb_build_object('people', p_ids) end);
$$;

-- A page of the accounts whose id, address or name contains the text.
create or replace function public.admin_find_users(p_text text, p_count integer, p_after uuid default null)
returns table (id uuid, email text, name text, is_admin boolean, is_suspended boolean, sessions bigint)
language sql security definer set search_path = '' as $$
  select private.require_admin();
  with shown as (
    select id, email, name, is_admin, suspended_at is not null, (select count(*) from private.unexpired_sessions where user_id = u.id)
    from public.users u
    where id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
      and strpos(lower(concat_ws(' ', id, email, name)), lower(p_text)) > 0
    order by id limit p_count
  ), audited as materialized (select private.audit_look(array_agg(id)) from shown having count(*) > 0)
  select shown.* from shown, audited order by id;
$$;

-- With no address, every case. With one, the accounts that have or had it, and that have something to settle.
create or replace function public.admin_find_recoveries(p_text text, p_count integer, p_after uuid default null)
returns table (
  id uuid, name text, email text, former text[], asked_by text, asked_at timestamptz, due_at timestamptz, is_contested boolean,
  created_at timestamptz, factors_since timestamptz[]
) language sql security definer set search_path = '' as $$
  select private.require_admin();
  with shown as (
    select u.id, u.name, u.email, f.former, r.email, r.asked_at, l.due_at, coalesce(r.is_contested, false), u.created_at,
      array(select confirmed_at from private.authenticators where user_id = u.id and confirmed_at is not null
        union all select created_at from private.passkeys where user_id = u.id order by 1)
    from (select user_id from private.recoveries union select user_id from private.former_addresses) c
    join public.users u on u.id = c.user_id
    left join private.recoveries r on r.user_id = u.id
    left join private.live_recoveries l on l.user_id = u.id,
    lateral (select array(select email from private.former_addresses where user_id = u.id order by left_at) as former) f
    where u.id > coalesce(p_after, '00000000-0000-0000-0000-000000000000')
      and case p_text when '' then r.user_id is not null else lower(p_text) = any (f.former || u.email) end
    order by u.id limit p_count
  ), audited as materialized (select private.audit_look(array_agg(id)) from shown having count(*) > 0)
  select shown.* from shown, audited order by id;
$$;
