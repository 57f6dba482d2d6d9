-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

create table private.scim_members (
  group_id uuid not null,
  member_id uuid not null,
  constraint scim_members_pkey primary key (group_id, member_id),
  constraint scim_members_group_id_fkey foreign key (group_id) references private.scim_groups(id) on delete cascade,
  constraint scim_members_member_id_fkey foreign key (member_id) references private.scim_users(id) on delete cascade
);

create index scim_members_member_id_idx on private.scim_members using btree (member_id);

alter table private.scim_members enable row level security;
