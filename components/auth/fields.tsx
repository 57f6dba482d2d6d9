import { Field } from "@/components/ui/field";
import { config } from "@/lib/config";

export function EmailField({ autoComplete = "email" }: { autoComplete?: string }) {
  return <Field name="email" label="Email" type="email" autoComplete={autoComplete} autoFocus />;
}

export function NewPasswordField({ email, label = "Password" }: { email: string; label?: string }) {
  return (
    <>
      {/* Tells a password manager whose password this is. It has no name, so it is not sent. */}
      <input hidden readOnly autoComplete="username" value={email} />
      <Field
        name="password"
        label={label}
        type="password"
        autoComplete="new-password"
        hint={`At least ${config.password.minLength} characters. A few unrelated words work well.`}
      />
    </>
  );
}

export function CodeField({ hint, autoFocus = true }: { hint?: string; autoFocus?: boolean }) {
  return (
    <Field
      name="code"
      label="Code"
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus={autoFocus}
      className="font-mono"
    />
  );
}
