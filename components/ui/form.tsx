"use client";

import { unstable_rethrow, useRouter } from "next/navigation";
import {
  type ComponentProps,
  createContext,
  lazy,
  type ReactNode,
  type SubmitEvent,
  use,
  useActionState,
  useEffect,
  useRef,
  useState,
  useTransition,
} from "react";
import type { Action, ActionState } from "@/lib/guard/state";
import { Alert } from "./alert";
import { Button } from "./button";
import { randomKey, resetExcept, showError, typedSince } from "./form-typing";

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
        "No answer came from the server. What you typed is still here: try again, or reload if the app was just updated.",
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
  /** For an action that redirects: if something was typed or is being uploaded when it has saved, the form stays. */
  staysIfEdited?: boolean;
  /** The other way to lose nothing. The form waits for this, and then follows the redirect. */
  beforeLeaving?: (to: string) => Promise<void>;
  /** The key that makes a retry safe, if it must outlive the page. Otherwise the form makes its own. */
  once?: string;
  className?: string;
  children: ReactNode;
}

const TYPED_SINCE = "Saved. What you changed in the meantime is not saved yet.";

/** A form bound to a server action. It shows the outcome, keeps what was typed, is safe to send again, and works without JavaScript. */
export function Form<Data>({
  action,
  id,
  hidden = {},
  resets,
  onSuccess,
  staysIfEdited,
  beforeLeaving,
  once,
  className = "flex flex-col gap-4",
  children,
}: FormProps<Data>) {
  const [postedState, post] = useActionState<ActionState<Data> | undefined, FormData>(action, undefined);
  const [scriptedState, setState] = useState<ActionState<Data>>();
  const [pending, startTransition] = useTransition();
  const [isLeaving, setLeaving] = useState(false);
  const router = useRouter();
  const element = useRef<HTMLFormElement>(null);
  /** Kept until the form hears of a success, since a failure may only be a lost answer. */
  const unfinished = useRef<{ key: string; tries: number }>(undefined);
  const user = use(UserContext);
  const state = scriptedState ?? postedState;
  const fieldsShowErrors = state?.fields && Object.keys(state.fields).every((name) => !(name in hidden));

  useEffect(() => {
    if (!pending && scriptedState && scriptedState.status !== 200) showError(element.current!);
  }, [scriptedState, pending]);

  // Left to React, a submit would empty the fields and send any failure to the error page.
  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (pending) return;
    const form = event.currentTarget;
    const { submitter } = event.nativeEvent;
    const [fields, sent] = [new FormData(form, submitter), new FormData(form)];
    const attempt = {
      key: unfinished.current?.key ?? once ?? randomKey(),
      tries: (unfinished.current?.tries ?? 0) + 1,
    };
    unfinished.current = undefined;
    fields.set("_once", attempt.key);
    if (!resets) fields.set("_tries", `${attempt.tries}`);
    if (staysIfEdited || beforeLeaving) fields.set("_stay", "yes");
    setLeaving(false);

    startTransition(async () => {
      Object.assign(sending, { form, from: location.pathname });
      const result = await callAction(action, fields);
      if (!result) return;
      sending.form = undefined;
      // A question inside the form would hide its answer.
      const question = submitter?.closest<HTMLElement>("[popover]");
      if (question && form.contains(question)) question.hidePopover();
      if (result.status !== 200) {
        unfinished.current = attempt;
        // An error on a field that this form lacks has nowhere to show but in the message.
        const isAstray = Object.keys(result.fields ?? {}).some(
          (name) => !form.querySelector(`[name="${CSS.escape(name)}"]`),
        );
        return setState(isAstray ? { ...result, fields: undefined } : result);
      }

      const typed = typedSince(form, sent, hidden);
      const stays = staysIfEdited && (typed.length > 0 || form.querySelector("progress"));
      setState(stays ? { ...result, message: TYPED_SINCE } : result);
      if (result.leaveTo) location.assign(result.leaveTo);
      if (resets) resetExcept(form, typed, sent);
      // The next save is then for the row that this one made.
      else if (stays) unfinished.current = attempt;
      if (!result.reveal && !stays) form.closest<HTMLElement>("[popover]")?.hidePopover();
      onSuccess?.(result.data);
      if (result.goTo && !stays) await leave(result.goTo);
    });
  }

  async function leave(to: string) {
    // Unless the page takes care of it, what is typed from now on would be lost, so the form takes no more.
    if (beforeLeaving) await beforeLeaving(to);
    else setLeaving(true);
    if (element.current) startTransition(() => router.push(to));
  }

  return (
    <form
      ref={element}
      inert={pending && isLeaving}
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
