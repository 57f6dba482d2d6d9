-- Records an admin's act in the platform's log.
create or replace function private.audit_admin(p_action text, p_target text) returns void
language sql set search_path = '' as $$
  select private.audit_user(null, 'admin.' || p_action, jsonb_build_object('target', p_target));
$$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 50e8d00b
