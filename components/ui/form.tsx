"use client";

import { type ComponentProps, createContext, lazy, type ReactNode, use, useActionState } from "react";
import type { ActionState } from "@/lib/guard/state";
import { useT } from "@/lib/i18n/use-t";
import { Alert } from "./alert";
import { Button } from "./button";
import { type Submitting, useSubmit } from "./use-submit";

export { callAction } from "./call-action";
export { sending } from "./use-submit";

// Few pages need it, and a secret must still be shown if it fails to load.
const SecretTools = lazy(() => import("./secret-tools").catch(() => ({ default: () => <></> })));

/** What a form tells its fields. <Form> provides it. */
export const FormContext = createContext<{ state?: ActionState; pending: boolean }>({ pending: false });

export const useForm = () => use(FormContext);

const UserContext = createContext<string | undefined>(undefined);

/** Says whom the forms inside were drawn for, so that an old tab cannot act on whoever has signed in since. */
export function FormsFor({ user, children }: { user: string; children: ReactNode }) {
  return <UserContext value={user}>{children}</UserContext>;
}

interface FormProps<Data> extends Submitting<Data> {
  /** For controls outside it, which name it in their `form` attribute. */
  id?: string;
  className?: string;
  children: ReactNode;
}

/** A form bound to a server action. It shows the outcome, keeps what was typed, is safe to send again, and works without JavaScript. */
export function Form<Data>({ id, className = "flex flex-col gap-4", children, ...props }: FormProps<Data>) {
  const t = useT();
  const { action, hidden = {} } = props;
  const [postedState, post] = useActionState<ActionState<Data> | undefined, FormData>(action, undefined);
  const { element, submit, state: scriptedState, setState, pending, isLeaving } = useSubmit(props);
  const user = use(UserContext);
  const state = scriptedState ?? postedState;
  const fieldsShowErrors = state?.fields && Object.keys(state.fields).every((name) => !(name in hidden));

  return (
    <form
      ref={element}
      inert={isLeaving}
      data-pending={pending ? "" : undefined}
      id={id}
      action={post}
      onSubmit={submit}
      className={className}
      data-posted={(postedState?.message || postedState?.reveal) && !scriptedState ? "" : undefined}
    >
      {postedState?.leaveTo && <meta httpEquiv="refresh" content={`0;url=${postedState.leaveTo}`} />}
      {Object.entries({ ...hidden, _user: user }).map(
        ([name, value]) =>
          value !== undefined && <input key={name} type="hidden" name={name} value={state?.values?.[name] ?? value} />,
      )}
      {state?.message && !pending && !fieldsShowErrors && (
        <Alert tone={state.status === 200 ? "success" : "error"} autoFocus={!scriptedState && state.status !== 200}>
          {/* The server has translated its own. One that a script made is still English. */}
          {t(state.message)}{" "}
          {state.link && (
            <a
              href={state.link.href}
              target={state.link.newTab ? "_blank" : undefined}
              className="font-medium underline"
            >
              {t(state.link.label)}
            </a>
          )}
        </Alert>
      )}
      {state?.reveal && (
        <div className="w-full">
          <p className="mb-1.5 font-medium">{t("Copy this now. It will not be shown again.")}</p>
          <pre
            data-testid="secret"
            // A page that was loaded again starts at its top.
            {...(!scriptedState && { autoFocus: true, tabIndex: -1 })}
            translate="no"
            className="rounded-lg border bg-subtle p-3 leading-6 whitespace-pre-wrap select-all wrap-anywhere"
          >
            {state.reveal.join("\n")}
          </pre>
          {scriptedState && <SecretTools text={state.reveal.join("\n")} forget={() => setState({ status: 200 })} />}
        </div>
      )}
      <FormContext value={{ state, pending }}>{children}</FormContext>
    </form>
  );
}

export function Submit({ children, ...props }: ComponentProps<typeof Button>) {
  const { pending } = useForm();
  return (
    <Button type="submit" aria-disabled={pending} {...props}>
      {pending && <span className="size-3.5 animate-spin rounded-full border-2 border-current border-t-transparent" />}
      {children}
    </Button>
  );
}

/** A form that is only a button. */
export function ActionButton({
  action,
  hidden,
  variant = "secondary",
  ...props
}: Pick<FormProps<unknown>, "action" | "hidden"> & Omit<ComponentProps<typeof Button>, "hidden">) {
  return (
    <Form action={action} hidden={hidden} className="flex flex-col gap-2">
      <Submit variant={variant} {...props} />
    </Form>
  );
}
