"use client";

import { unstable_rethrow } from "next/navigation";
import {
  type ComponentProps,
  createContext,
  lazy,
  type ReactNode,
  type SubmitEvent,
  use,
  useActionState,
  useState,
  useTransition,
} from "react";
import type { Action, ActionState } from "@/lib/guard/state";
import { Alert } from "./alert";
import { Button } from "./button";

// Few pages need it, and a secret must still be shown if it fails to load.
const SecretTools = lazy(() => import("./secret-tools").catch(() => ({ default: () => <></> })));

/** The form that is being sent, and its page. If that leads to /confirm, <KeepForm> finds what was typed here. */
export const sending: { form?: HTMLFormElement; from?: string } = {};

/** What a form tells its fields. <Form> provides it. */
export const FormContext = createContext<{ state?: ActionState; pending: boolean }>({ pending: false });

export const useForm = () => use(FormContext);

const UserContext = createContext<string | undefined>(undefined);

/** Says whom the forms inside were drawn for, so that an old tab cannot act on whoever has signed in since. */
export function FormsFor({ user, children }: { user: string; children: ReactNode }) {
  return <UserContext value={user}>{children}</UserContext>;
}

/** Calls an action from a script. A lost connection or a new deployment becomes a message, not an error page. */
export async function callAction<Data>(
  action: Action<Data>,
  fields: FormData | Record<string, string>,
): Promise<ActionState<Data>> {
  const form = fields instanceof FormData ? fields : new FormData();
  if (form !== fields) for (const [name, value] of Object.entries(fields)) form.set(name, value);
  // Next drops a larger request before the action could name its own limit.
  if (new Blob([...form.values()]).size > 900_000)
    return { status: 413, message: "This is too much text. A field can hold at most 200 KB." };
  try {
    const result = await action(null, form);
    if (!result?.challenge) return result;
    form.set("_proof", await (await import("./solve-challenge")).solve(result.challenge));
    return await action(null, form);
  } catch (error) {
    unstable_rethrow(error);
    return {
      status: 503,
      message:
        "That did not reach the server. What you typed is still here: try again, or reload if the app was just updated.",
    };
  }
}

interface FormProps<Data> {
  action: Action<Data>;
  /** For controls outside it, which name it in their `form` attribute. */
  id?: string;
  /** Fields that the user does not fill in. */
  hidden?: Record<string, string | number | undefined>;
  /** Empties the form after a success. */
  resets?: boolean;
  onSuccess?: (data: Data | undefined) => void;
  className?: string;
  children: ReactNode;
}

/** A form bound to a server action. It shows the outcome, keeps what was typed, and works without JavaScript. */
export function Form<Data>({
  action,
  id,
  hidden = {},
  resets,
  onSuccess,
  className = "flex flex-col gap-4",
  children,
}: FormProps<Data>) {
  const [postedState, post] = useActionState<ActionState<Data> | undefined, FormData>(action, undefined);
  const [scriptedState, setState] = useState<ActionState<Data>>();
  const [pending, startTransition] = useTransition();
  const user = use(UserContext);
  const state = scriptedState ?? postedState;
  const fieldsShowErrors = state?.fields && Object.keys(state.fields).every((name) => !(name in hidden));

  // Left to React, a submit would empty the fields and send any failure to the error page.
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (pending) return;
    const form = event.currentTarget;
    const { submitter } = event.nativeEvent;
    const fields = new FormData(form, submitter);
    startTransition(async () => {
      Object.assign(sending, { form, from: location.pathname });
      const result = await callAction(action, fields);
      if (!result) return;
      sending.form = undefined;
      // A question inside the form would hide its answer.
      const question = submitter?.closest<HTMLElement>("[popover]");
      if (question && form.contains(question)) question.hidePopover();
      // An error on a field that this form lacks has nowhere to show but in the message.
      const isAstray = Object.keys(result.fields ?? {}).some(
        (name) => !form.querySelector(`[name="${CSS.escape(name)}"]`),
      );
      setState(isAstray ? { ...result, fields: undefined } : result);
      if (result.status !== 200)
        return form.querySelector<HTMLElement>(`[name="${Object.keys(result.fields ?? {}).at(-1)}"]`)?.focus();
      if (result.leaveTo) location.assign(result.leaveTo);
      if (resets) form.reset();
      if (!result.reveal) form.closest<HTMLElement>("[popover]")?.hidePopover();
      onSuccess?.(result.data);
    });
  }

  return (
    <form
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
        <Alert tone={state.status === 200 ? "success" : "error"}>
          {state.message}{" "}
          {state.link && (
            <a
              href={state.link.href}
              target={state.link.newTab ? "_blank" : undefined}
              className="font-medium underline"
            >
              {state.link.label}
            </a>
          )}
        </Alert>
      )}
      {state?.reveal && (
        <div className="w-full">
          <p className="mb-1.5 font-medium">Copy this now. It will not be shown again.</p>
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
