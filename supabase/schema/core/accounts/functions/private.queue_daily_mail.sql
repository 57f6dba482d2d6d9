-- Queues a mail unless one of its kind went to this address within a day.
create or replace function private.queue_daily_mail(p_kind text, p_to text, p_data jsonb default '{}') returns void
language sql set search_path = '' as $$
  select private.queue_mail(p_kind, p_to, p_data)
  from public.count_hit(encode(sha256(convert_to(p_kind || ':' || p_to, 'utf8')), 'hex'), 86400) where hits = 1;
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: ff0e2e67
