import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Notice } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink, Link } from "@/components/ui/link";
import { isId } from "@/lib/fields";
import { optionalViewer } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { withNext } from "@/lib/security/redirect";
import { openWithoutSso, signInWithSso } from "@/lib/sso/actions";

export const generateMetadata = pageTitle("Sign in with SSO");

/** Why a sign-in was refused, by status. */
const ERRORS = {
  402: msg("The team has as many members as its plan allows. Ask one of its owners."),
  403: msg("Your access to this team was ended, or your account is suspended. Ask one of its owners."),
  404: msg("This team has not finished setting up single sign-on."),
  409: msg("Your address already has an account here. Sign in to that once, then continue, and the two are joined."),
  410: msg("That sign-in began in another browser, or too long ago. Start again."),
  412: msg(
    "The provider answered as someone other than the account that you are in, so nothing was changed. Sign out here, or at the provider.",
  ),
  422: msg("Your address at the provider is not at one of the team's domains."),
  423: msg(
    "Your address is still tied to another account here. Ask one of the team's owners, whose audit log says more.",
  ),
  other: msg(
    "The provider's answer was refused. Try again. If it goes on, the team's owners can see why in its audit log.",
  ),
};

export default async function SsoPage(props: PageOf) {
  const [{ next, error, ...query }, viewer] = [await queryOf(props), await optionalViewer()];
  const team = isId(query.team) ? query.team : undefined;
  const own = viewer && !viewer.pending && !viewer.onlyWorkspaceId ? viewer : undefined;
  const workspace = viewer?.workspaces.find(({ id }) => id === team);
  const t = await getT();
  const footer = (
    <Link href={own ? "/dashboard" : withNext("/sign-in", next)} className="link">
      {own ? t("Not now") : t("Sign in another way")}
    </Link>
  );
  const text = own
    ? t("You are signed in as {email}. If that is your address at the provider too, the two are joined.", {
        email: own.email,
      })
    : t("Your team's identity provider will ask who you are.");
  return (
    <AuthCard
      title={t("Sign in with SSO")}
      text={workspace?.vouched ? t("Your team's identity provider will ask who you are again.") : text}
      footer={footer}
    >
      <Notice
        name={error && (error in ERRORS ? error : "other")}
        from={ERRORS}
        tone={error === "409" ? "warning" : "error"}
      />
      {error === "409" && team && !own ? (
        <ButtonLink href={withNext("/sign-in", withNext(`/sign-in/sso?team=${team}`, next))}>
          {t("Sign in to your account")}
        </ButtonLink>
      ) : (
        <Form action={signInWithSso} hidden={{ team, next }}>
          {!team && <EmailField />}
          <Submit>{t("Continue with SSO")}</Submit>
        </Form>
      )}
      {own && workspace?.closed === "provider" && workspace.role === "owner" && (
        <Dialog
          action={openWithoutSso}
          hidden={{ id: team }}
          trigger={t("The provider is down")}
          look="quiet"
          title={t("Open the team without SSO?")}
          text={t(
            "Owners can, for an hour, with a second factor, which is set up under Account, Security. It is written to the audit log, and every owner is mailed.",
          )}
          submit={t("Open it")}
        />
      )}
    </AuthCard>
  );
}
