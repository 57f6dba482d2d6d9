delete from public.api_keys where client_id is not null;
drop function public.mcp_register, public.mcp_find_client, public.mcp_begin, public.mcp_peek, public.mcp_answer, public.mcp_approve,
  public.mcp_redeem, public.mcp_allow, public.mcp_keep_document, public.mcp_kept_document;
select graphile_worker.complete_jobs(array_agg(id)) from graphile_worker.jobs where task_identifier = 'tidy_mcp';
