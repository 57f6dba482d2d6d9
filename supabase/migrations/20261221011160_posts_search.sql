-- Only a post with a symbol, or with a letter beyond ASCII, can have been indexed otherwise. No trigger fires for this column.
update public.posts set search = private.search_vector(title || ' ' || body)
where (title || body) ~ '[$+<=>^`|~\u0080-\U0010ffff]' and search <> private.search_vector(title || ' ' || body);
