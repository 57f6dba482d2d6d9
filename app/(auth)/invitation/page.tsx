import { AuthCard } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { signOut } from "@/lib/auth/actions";
import { optionalViewer } from "@/lib/guard/page";
import { withNext } from "@/lib/security/redirect";
import { acceptInvitation, joinAsNewUser } from "@/lib/workspaces/actions";
import { peekInvitation } from "@/lib/workspaces/invitations";

export const metadata = { title: "Invitation" };

export default async function InvitationPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const [invitation, viewer] = await Promise.all([peekInvitation(token), optionalViewer()]);
  if (!invitation) {
    return (
      <AuthCard
        title="This invitation no longer works"
        text="It has expired, or was withdrawn or used. Ask its sender for a new one."
      />
    );
  }

  const { workspace, email, role, has_account } = invitation;
  const card = { title: `Join ${workspace}`, text: `${email} is invited, with the ${role} role.` };
  if (!has_account) {
    return (
      <AuthCard {...card}>
        <Form action={joinAsNewUser} hidden={{ token }}>
          <Field name="name" label="Name" autoComplete="name" autoFocus />
          <NewPasswordField email={email} />
          <Submit>Create account and join</Submit>
        </Form>
      </AuthCard>
    );
  }
  return (
    <AuthCard {...card}>
      {!viewer || viewer.pending ? (
        <ButtonLink href={withNext("/sign-in", `/invitation?token=${token}`)}>Sign in to accept</ButtonLink>
      ) : viewer.email === email ? (
        <ActionButton action={acceptInvitation} hidden={{ token }} variant="primary">
          Accept invitation
        </ActionButton>
      ) : (
        <>
          <p className="wrap-anywhere">You are signed in as {viewer.email}. Sign out, then open the link again.</p>
          <ActionButton action={signOut}>Sign out</ActionButton>
        </>
      )}
    </AuthCard>
  );
}
