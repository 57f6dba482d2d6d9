import { ActionButton } from "@/components/ui/form";
import { signOut } from "@/lib/auth/actions";

/** For a link that was opened in the wrong account. It returns to `next` once the right one has signed in. */
export function SwitchAccount({ email, next }: { email: string; next: string }) {
  return (
    <>
      <p className="wrap-anywhere">
        You are signed in as {email}. To use another account, sign out, and you come back here.
      </p>
      <ActionButton action={signOut} hidden={{ next }}>
        Sign out
      </ActionButton>
    </>
  );
}

/** For the footer of a signed-in page that stands outside the app's shell. */
export const SignOut = () => (
  <ActionButton action={signOut} variant="quiet">
    Sign out
  </ActionButton>
);
