-- Records in the platform's log that an admin was shown these people.
create or replace function private.audit_look(p_ids uuid[]) returns void
language sql set search_path = '' as $$
  select private.audit_user(null, 'admin.people_viewed', case cardinality(p_ids)
    when 1 then jsonb_build_object('target', p_ids[1]) else jsonb_build_object('people', p_ids) end);
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 2b1ef5be
