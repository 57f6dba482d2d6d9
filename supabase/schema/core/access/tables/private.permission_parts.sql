-- Written by `npm run db:types`, which overwrites any edit. To change this, add a migration.

-- The narrower permissions that a permission includes, such as tickets:update:own in tickets:write.
create table private.permission_parts (
  name text not null,
  whole text not null,
  constraint permission_parts_pkey primary key (name),
  constraint permission_parts_whole_fkey foreign key (whole) references private.permissions(name) on delete cascade,
  constraint permission_parts_name_check check (name ~ '^[a-z_]+:[a-z_]+(:own)?$'::text)
);

alter table private.permission_parts enable row level security;
