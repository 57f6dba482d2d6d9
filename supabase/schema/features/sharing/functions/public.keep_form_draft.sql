-- Keeps a draft, and returns its id. A form has at most p_max, so that a flood of bad input fills no disk.
create or replace function public.keep_form_draft(p_state jsonb, p_seconds integer, p_max integer) returns uuid
language plpgsql security definer set search_path = '' as $$
declare
  v_form_id uuid := (private.presented_form()).id;
  v_id uuid;
begin
  delete from private.form_drafts where id in (
    select id from private.form_drafts where form_id = v_form_id order by expires_at desc offset p_max - 1 for update skip locked);
  insert into private.form_drafts (form_id, state, expires_at) values (v_form_id, p_state, now() + make_interval(secs => p_seconds))
  returning id into v_id;
  return v_id;
end $$;
grant execute on function public.keep_form_draft(jsonb, integer, integer) to anon;

-- To change this, edit it and run `npm run db:function`. Leave this line: e6871d0b
