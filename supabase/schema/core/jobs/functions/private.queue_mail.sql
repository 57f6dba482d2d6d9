-- Job rows never hold a usable secret: the worker makes a link's token as it sends the mail.
create or replace function private.queue_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language plpgsql set search_path = '' as $$
begin
  perform graphile_worker.add_job('send_mail', json_build_object('kind', p_kind, 'to', p_to, 'data', p_data));
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 3226168a
