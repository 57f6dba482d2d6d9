import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import { NewPasswordField } from "@/components/auth/fields";
import { SwitchAccount } from "@/components/auth/switch-account";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { optionalViewer } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { acceptInvitation, joinAsNewUser } from "@/lib/workspaces/actions";
import { obstacleTo, peekInvitation, teamOfPastInvitation } from "@/lib/workspaces/invitations";

export const generateMetadata = pageTitle("Invitation");

const NEEDS = {
  provider: msg("The team opens only through its own identity provider, so you will need an account there too."),
  second_factor: msg("The team requires a second factor, which you can set up after you join."),
};

export default async function InvitationPage(props: PageOf) {
  const { token = "" } = await queryOf(props);
  const [invitation, obstacle, viewer] = await Promise.all([
    peekInvitation(token),
    obstacleTo(token),
    optionalViewer(),
  ]);
  const here = `/invitation?token=${encodeURIComponent(token)}`;
  const signedIn = viewer && !viewer.pending && viewer;
  const t = await getT();
  if (obstacle === "suspended")
    return (
      <AuthCard
        title={t("This team is suspended")}
        text={t("Nobody can join it now. This link works again if the team is restored before the invitation expires.")}
      >
        <ButtonLink href="/dashboard">{t("Go to your dashboard")}</ButtonLink>
      </AuthCard>
    );
  if (!invitation) {
    const team = await teamOfPastInvitation(token);
    if (viewer?.workspaces.some(({ id }) => id === team)) redirect(`/w/${team}`);
    return (
      <AuthCard
        title={t("This invitation no longer works")}
        text={t(
          "It has expired, or was withdrawn or used. If you accepted it, that account has the team. If not, ask its sender for a new one.",
        )}
      >
        {signedIn ? (
          <>
            <ButtonLink href="/dashboard">{t("Go to your dashboard")}</ButtonLink>
            {team && <SwitchAccount email={signedIn.email} next={here} />}
          </>
        ) : (
          <ButtonLink href={withNext("/sign-in", here)}>{t("Sign in")}</ButtonLink>
        )}
      </AuthCard>
    );
  }

  const { workspace, email, role_name: role, has_account } = invitation;
  const card = {
    title: t("Join {workspace}", { workspace }),
    text: t("{email} is invited, with the {role} role.", { email, role }) + (obstacle ? ` ${t(NEEDS[obstacle])}` : ""),
  };
  if (!has_account) {
    return (
      <AuthCard {...card}>
        {signedIn && (
          <Alert tone="warning">
            {t("You are signed in as {email}. Going on signs that account out, and makes another.", {
              email: signedIn.email,
            })}
          </Alert>
        )}
        <Form action={joinAsNewUser} hidden={{ token }}>
          <Field name="name" label={t("Name")} autoComplete="name" autoFocus />
          <NewPasswordField email={email} />
          <Submit>{t("Create account and join")}</Submit>
        </Form>
      </AuthCard>
    );
  }
  return (
    <AuthCard {...card}>
      {!signedIn ? (
        <ButtonLink href={withNext("/sign-in", here)}>{t("Sign in to accept")}</ButtonLink>
      ) : signedIn.email === email ? (
        <ActionButton action={acceptInvitation} hidden={{ token }} variant="primary">
          {t("Accept invitation")}
        </ActionButton>
      ) : (
        <SwitchAccount email={signedIn.email} next={here} />
      )}
    </AuthCard>
  );
}
