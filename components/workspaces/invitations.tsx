import { Form, Submit } from "@/components/ui/form";
import { roleNameOf } from "@/lib/access/queries";
import type { Viewer } from "@/lib/guard/scope";
import { answerInvitation } from "@/lib/workspaces/actions";

/** Offers the teams that have invited this address, so that nobody has to find the mail again. */
export const Invitations = ({ viewer }: { viewer: Viewer }) =>
  viewer.invitations?.map(({ id, workspace, sender, ...invited }) => (
    <Form
      key={id}
      action={answerInvitation}
      hidden={{ id }}
      className="panel flex flex-wrap items-center gap-2 px-4 py-3"
    >
      <p className="grow basis-64 wrap-anywhere">
        {sender} invited you to join <bdi className="font-medium">{workspace}</bdi>, with the{" "}
        <bdi>{roleNameOf(invited)}</bdi> role.
      </p>
      <Submit name="answer" value="accept">
        Accept invitation
      </Submit>
      <Submit name="answer" value="decline" variant="quiet">
        Decline
      </Submit>
    </Form>
  ));
