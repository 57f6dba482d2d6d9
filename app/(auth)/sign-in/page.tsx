import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import { ClearDrafts } from "@/components/auth/clear-drafts";
import { EmailField } from "@/components/auth/fields";
import { PasskeyButton } from "@/components/auth/passkey-button";
import { ProviderButtons } from "@/components/auth/provider-buttons";
import { SwitchAccount } from "@/components/auth/switch-account";
import { TeamSignIn } from "@/components/auth/team-sign-in";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Alert, Notice } from "@/components/ui/alert";
import { Field } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { buttonClass } from "@/components/ui/button";
import { signIn, signInWithPasskey } from "@/lib/auth/actions";
import { hasJustSignedOut } from "@/lib/auth/cookie";
import { pendingIntent } from "@/lib/auth/providers/oauth";
import { optionalViewer } from "@/lib/guard/page";
import { msg } from "@/lib/i18n/marks.mjs";
import { getT, pageTitle } from "@/lib/i18n/server";
import { safeNext, withNext } from "@/lib/security/redirect";

export const generateMetadata = pageTitle("Sign in");

const NOTICES = {
  "signed-out": msg("You are signed out."),
  "password-reset": msg("Your password is changed. Sign in with the new one."),
  "email-restored": msg(
    "Your address is restored, and every session has ended. We have mailed you a link to set a new password.",
  ),
  "own-account": msg(
    "Signing in through your team opens only that team. For the rest of your account, sign in here. If you have no password, ask for a link.",
  ),
  "account-deleted": msg("Your account is deleted."),
};

/** What a mailed link did. It may have been opened while signed in to another account, and is told there too. */
const RESULTS = ["password-reset", "email-restored"];

/** Why signing in through a provider failed, by status. */
const ERRORS = {
  403: msg("This account is suspended."),
  409: msg("That address already has an account. Sign in to it first, then link the provider on its security page."),
  422: msg("The provider has not verified your email address. Verify it there, or sign up with your email."),
  429: msg("Too many attempts. Try again later, or use a mailed link."),
  other: msg("Signing in did not finish. Try again, or use another way."),
};

// Its links are plain ones, as are its card's and the logo: the router's would add 3 KB to the page that all must load.
export default async function SignInPage(props: PageOf) {
  const { notice, error, ...query } = await queryOf(props);
  const next = query.next ?? (error ? await pendingIntent() : undefined);
  const viewer = await optionalViewer();
  const t = await getT();
  if (viewer && !viewer.pending && !viewer.onlyWorkspaceId) {
    if (!notice || !RESULTS.includes(notice)) redirect(safeNext(next));
    return (
      <AuthCard
        title={t("That is done")}
        text={t("This is about the account that the link was for. The one that you are in is unchanged.")}
        footer={
          <a href={safeNext(next)} className="link">
            {t("Stay in this account")}
          </a>
        }
      >
        <Notice name={notice} from={NOTICES} />
        <SwitchAccount email={viewer.email} next={safeNext(next)} />
      </AuthCard>
    );
  }

  const footer = viewer?.workspaces.length ? (
    <a href="/dashboard" className="link">
      {t("Back to your team")}
    </a>
  ) : (
    <>
      {t("New here?")}{" "}
      <a href={withNext("/sign-up", next)} className="link">
        {t("Create an account")}
      </a>
    </>
  );
  return (
    <AuthCard title={t("Sign in")} footer={footer}>
      <Notice name={notice} from={NOTICES} />
      <Notice name={error && (error in ERRORS ? error : "other")} from={ERRORS} tone="error" />
      {next?.startsWith("/email/confirm?") && (
        <Alert tone="warning">
          {t("To confirm the new address, first sign in with the one that the account has now.")}
        </Alert>
      )}
      {(await hasJustSignedOut()) && <ClearDrafts />}
      <Form action={signIn} hidden={{ next }}>
        <EmailField autoComplete="username webauthn" />
        <Field name="password" label={t("Password")} type="password" autoComplete="current-password" />
        <Submit>{t("Sign in")}</Submit>
      </Form>
      <div className="flex flex-col gap-2 border-t pt-5">
        <PasskeyButton action={signInWithPasskey} next={next} autofill>
          {t("Use a passkey")}
        </PasskeyButton>
        <ProviderButtons next={next} />
        {!viewer?.onlyWorkspaceId && <TeamSignIn next={next} variant="secondary" />}
        <a className={buttonClass({ variant: "secondary" })} href={withNext("/sign-in/email", next)}>
          {t("Email me a link")}
        </a>
      </div>
      <a href={withNext("/forgot-password", next)} className="link self-center">
        {t("Forgot your password?")}
      </a>
    </AuthCard>
  );
}
