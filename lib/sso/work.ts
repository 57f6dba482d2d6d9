import { config } from "../config";
import type { Work } from "../feature";
import { duration } from "../format";
import { msg } from "../i18n/marks.mjs";
import type { Translator } from "../i18n/types";
import type { Composer } from "../mail/task";
import { appUrl } from "../security/origin";
import { applyRoles, checkDomains, refreshMetadata, tidySso } from "./jobs";
import { settingsPath } from "./provider";

const toOwners =
  (subject: string, say: (data: Record<string, string | null>, team: string, t: Translator) => string): Composer =>
  async ({ sql, data, t }) => {
    const [team] = (await sql<{ name: string }>("select name from public.workspaces where id = $1", [data.workspace]))
      .rows;
    if (!team) return null;
    return {
      subject: t(subject),
      paragraphs: [say(data, `"${team.name}"`, t)],
      button: { label: t("See single sign-on"), url: appUrl(settingsPath(data.workspace!)) },
    };
  };

export const work: Work = {
  jobsAcrossAllTenants: { tidy_sso: tidySso, scim_roles: applyRoles },
  slowJobsAcrossAllTenants: { check_sso_domains: checkDomains, refresh_sso_metadata: refreshMetadata },
  schedules: {
    tidy_sso: { everySeconds: 3600 },
    check_sso_domains: { everySeconds: 86_400 },
    refresh_sso_metadata: { everySeconds: 86_400 },
  },
  mails: {
    sso_certificate: toOwners(msg("Your identity provider's certificate is expiring"), ({ at }, team, t) =>
      t(
        "The certificate that {team} signs in with expires on {when}. Add its successor before then, or single sign-on stops.",
        { team, when: t.moment(at!) },
      ),
    ),
    sso_domain_missing: toOwners(msg("A domain's DNS record is missing"), ({ name }, team, t) =>
      t("The TXT record that proves {name} for {team} is gone. Put it back within {duration} to keep the domain.", {
        name,
        team,
        duration: duration(config.sso.graceSeconds),
      }),
    ),
    sso_domain_lapsed: toOwners(msg("A domain is no longer verified"), ({ name }, team, t) =>
      t(
        "The TXT record of {name} stayed away, so nobody at that domain can use single sign-on for {team} until you verify it again.",
        { name, team },
      ),
    ),
    sso_bypassed: toOwners(msg("An owner opened your team without single sign-on"), ({ by }, team, t) =>
      t(
        "{by} opened {team} for an hour with a second factor, and not through its provider. If you did not expect that, ask them.",
        { by, team },
      ),
    ),
  },
};
