import { config } from "../config";
import { duration } from "../format";
import { composers } from "../mail/task";
import { appUrl } from "../security/origin";
import { randomToken, sha256 } from "../security/tokens";

export const invitationMails = composers({
  async invitation({ sql, data, t }) {
    const token = randomToken();
    const { rows } = await sql<{ team: string; sender: string; role: string }>(
      `with issued as (insert into private.invitation_tokens select $2, id from public.invitations where id = $1)
       select w.name as team, u.email as sender, private.role_name(coalesce(i.defined_role, i.role::text)) as role
       from public.invitations i join public.workspaces w on w.id = i.workspace_id join public.users u on u.id = i.invited_by where i.id = $1`,
      [data.id, sha256(token)],
    );
    if (!rows[0]) return null;
    const { team, sender, role } = rows[0];
    return {
      subject: t("You are invited to a team on {product}", { product: config.name }),
      paragraphs: [t('{sender} invited you to join "{team}" with the {role} role.', { sender, team, role })],
      button: { label: t("See the invitation"), url: appUrl(`/invitation?token=${token}`) },
      footnote: t("It is good for {duration}. If you do not know the sender, ignore it.", {
        duration: duration(config.invitationSeconds),
      }),
    };
  },

  team_was_deleted: ({ data, t }) => ({
    subject: t("A team of yours was deleted"),
    paragraphs: [
      t('{by} deleted the team "{team}" on {product}, with all that was in it. This cannot be undone.', {
        by: data.by,
        team: data.team,
        product: config.name,
      }),
      t("Your account and your other workspaces are not affected."),
    ],
  }),

  async member_factors_reset({ sql, data, t }) {
    const { rows } = await sql<{ team: string; email: string }>(
      "select w.name as team, u.email from public.workspaces w, public.users u where w.id = $1 and u.id = $2",
      [data.workspace, data.userId],
    );
    if (!rows[0]) return null;
    return {
      subject: t("A member's second factors were reset"),
      paragraphs: [
        t(
          'The account of {email} was recovered through its mailbox. Once it has a new second factor, it can open "{team}" again.',
          { email: rows[0].email, team: rows[0].team },
        ),
        t("Ask them, by some other way than mail, whether they did this. If not, remove them."),
      ],
      button: { label: t("See the members"), url: appUrl(`/w/${data.workspace}/settings/members`) },
    };
  },
});
