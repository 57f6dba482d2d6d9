-- The words under which a text is indexed, in their parts and joined.
create or replace function private.search_vector(p_text text) returns tsvector
language plpgsql stable set search_path = '' as $$
declare
  v_folded text := private.search_fold(p_text);
  v_joined text := private.search_joined(v_folded);
begin
  return array_to_tsvector(private.search_terms(v_folded) || case when v_joined <> v_folded then private.search_terms(v_joined) end);
end $$;

-- To change this, edit it and run `npm run db:function`. Leave this line: 93fae6fd
