-- Job rows never hold a usable secret: the worker makes a link's token as it sends the mail.
-- The request's language is for a recipient whose own is not known.
create or replace function private.queue_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
declare
  v_is_bulk boolean := private.is_bulk_job();
begin
  perform graphile_worker.add_job('send_mail', (jsonb_build_object('kind', p_kind, 'to', p_to, 'data', p_data)
      || jsonb_strip_nulls(jsonb_build_object('language', private.request_header('x-language'))))::json,
    priority => case when v_is_bulk then 10 else private.mail_priority(p_kind) end,
    queue_name => case when v_is_bulk then private.job_lane('mail:' || coalesce(left(p_data ->> 'workspace', 36), 'bulk')) end);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: c01ac784
