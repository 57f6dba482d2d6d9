import { Field } from "@/components/ui/field";
import { config } from "@/lib/config";
import { useT } from "@/lib/i18n/use-t";

export function EmailField({ autoComplete = "email" }: { autoComplete?: string }) {
  const t = useT();
  return <Field name="email" label={t("Email")} type="email" autoComplete={autoComplete} autoFocus />;
}

export function NewPasswordField({ email, label }: { email: string; label?: string }) {
  const t = useT();
  return (
    <>
      {/* Tells a password manager whose password this is. It has no name, so it is not sent. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Field
        name="password"
        label={label ?? t("Password")}
        type="password"
        autoComplete="new-password"
        hint={t("At least {min} characters. A few unrelated words work well.", {
          min: config.password.minLength,
        })}
      />
    </>
  );
}

export function CodeField({ hint, autoFocus = true }: { hint?: string; autoFocus?: boolean }) {
  const t = useT();
  return (
    <Field
      name="code"
      label={t("Code")}
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
      className="font-mono"
    />
  );
}
