import { Form, Submit } from "@/components/ui/form";
import { roleNameOf } from "@/lib/access/queries";
import type { Viewer } from "@/lib/guard/scope";
import { useT } from "@/lib/i18n/server";
import { answerInvitation } from "@/lib/workspaces/actions";

/** Offers the teams that have invited this address, so that nobody has to find the mail again. */
export const Invitations = ({ viewer }: { viewer: Viewer }) => {
  const t = useT();
  return viewer.invitations?.map(({ id, workspace, sender, ...invited }) => (
    <Form
      key={id}
      action={answerInvitation}
      hidden={{ id }}
      className="panel flex flex-wrap items-center gap-2 px-4 py-3"
    >
      <p className="grow basis-64 wrap-anywhere">
        {t.rich("{sender} invited you to join {workspace}, with the {role} role.", {
          sender,
          workspace: <bdi className="font-medium">{workspace}</bdi>,
          role: <bdi>{t.role(roleNameOf(invited))}</bdi>,
        })}
      </p>
      <Submit name="answer" value="accept">
        {t("Accept invitation")}
      </Submit>
      <Submit name="answer" value="decline" variant="quiet">
        {t("Decline")}
      </Submit>
    </Form>
  ));
};
