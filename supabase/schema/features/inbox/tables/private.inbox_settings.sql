-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The kinds that someone is not mailed about, in any workspace.
create table private.inbox_settings (
  user_id uuid not null,
  muted text[] not null,
  constraint inbox_settings_pkey primary key (user_id),
  constraint inbox_settings_user_id_fkey foreign key (user_id) references public.users(id) on delete cascade
);

alter table private.inbox_settings enable row level security;
