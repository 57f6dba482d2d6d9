// What each Data API role may reach. The isolation suite and `npm run doctor` fail on anything that is not listed.

/** Functions of `public` are endpoints. Those of `private` are listed because policies call them. */
export const EXECUTABLE = {
  anon: ["public.health"],
  authenticated: [
    "private.session_user_id",
    "private.workspaces_permitting",
    "private.may_change_post",
    "public.current_viewer",
    "public.search_posts",
  ],
  service_role: [
    "public.count_hit",
    "public.claim_guess",
    "public.release_guess",
    "public.request_link",
    "public.peek_token",
    "public.finish_sign_up",
    "public.reset_password",
    "public.find_password",
    "public.record_failed_sign_in",
    "public.start_session",
    "public.sign_out",
  ],
};
