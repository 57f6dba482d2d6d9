import type { Task } from "graphile-worker";
import { config } from "../config";

/** Tidying only. Whatever reads these rows checks their expiry itself. */
export const pruneAuth: Task = async (_payload, { query }) => {
  await query(`
    delete from public.sessions where id not in (select id from private.unexpired_sessions);
    delete from private.email_tokens where expires_at < now();
    delete from private.passkey_challenges where expires_at < now();
    delete from private.device_codes where expires_at < now() - interval '1 hour';
    delete from public.api_keys where kind = 'device' and expires_at < now();
    delete from private.rate_limits where resets_at < now();
    delete from private.lockouts where greatest(last_failed_at, locked_until) < now() - interval '1 day'`);
  // The last one stays: with none to compare it to, no sign-in to a dormant account would look unusual.
  await query(
    `delete from private.sign_ins s where created_at < now() - make_interval(secs => $1)
       and exists (select from private.sign_ins where user_id = s.user_id and created_at > s.created_at)`,
    [config.deviceMemorySeconds],
  );
  // Former addresses stay while there is a case, because they are told of it, and may win it.
  await query(
    `with stale as (delete from private.recoveries where coalesce(upper(open_between), asked_at) < now() - make_interval(secs => $1))
     delete from private.former_addresses where left_at < now() - make_interval(secs => $1)
       and user_id not in (select user_id from private.recoveries)`,
    [config.recovery.memorySeconds],
  );
};
