// How <Form> is sent by a script. Left to React, a submit would empty the fields and send any failure to the error page.
import { useRouter } from "next/navigation";
import { type SubmitEvent, useEffect, useRef, useState, useTransition } from "react";
import type { Action, ActionState } from "@/lib/guard/state";
import { msg } from "@/lib/i18n/marks.mjs";
import { callAction } from "./call-action";
import { randomKey, resetExcept, showError, typedSince } from "./form-typing";

/** The form that is being sent, and its page. If that leads to /confirm, <KeepForm> finds what was typed here. */
export const sending: { form?: HTMLFormElement; from?: string } = {};

export interface Submitting<Data> {
  action: Action<Data>;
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
}

/** One save, over all its tries. It lasts until the form hears of a success, since a failure may only be a lost answer. */
interface Attempt {
  key: string;
  tries: number;
  /** What the first try that got no answer sent. */
  unanswered?: FormData;
}

const TYPED_SINCE = msg("Saved. What you changed in the meantime is not saved yet.");

export function useSubmit<Data>({
  action,
  hidden = {},
  resets,
  onSuccess,
  staysIfEdited,
  beforeLeaving,
  once,
}: Submitting<Data>) {
  const [state, setState] = useState<ActionState<Data>>();
  const [pending, startTransition] = useTransition();
  const [isLeaving, setLeaving] = useState(false);
  const router = useRouter();
  const element = useRef<HTMLFormElement>(null);
  const unfinished = useRef<Attempt>(undefined);
  const sendAgain = useRef<() => void>(undefined);

  useEffect(() => {
    if (!pending && state && state.status !== 200) showError(element.current!);
    const again = pending ? undefined : sendAgain.current;
    if (again) setTimeout(again);
  }, [state, pending]);

  /**
   * A save of a row names the version that it began from. If its answer was lost and more has been typed, the new text
   * would conflict with that very save. So it is repeated first, which brings the page the version that it made.
   */
  async function catchesUp(form: HTMLFormElement, { unanswered, tries }: Attempt) {
    if (!unanswered || hidden.version === undefined || !typedSince(form, unanswered, hidden).length) return false;
    unanswered.set("_tries", `${tries}`);
    unanswered.set("_stay", "yes");
    const result = await callAction(action, unanswered);
    if (result?.status === 200) onSuccess?.(result.data);
    return result?.status === 200;
  }

  async function leave(to: string) {
    // Unless the page takes care of it, what is typed from now on would be lost, so the form takes no more.
    if (beforeLeaving) await beforeLeaving(to);
    else setLeaving(true);
    if (element.current) startTransition(() => router.push(to));
  }

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    if (pending) return;
    const form = event.currentTarget;
    const { submitter } = event.nativeEvent;
    const [fields, sent] = [new FormData(form, submitter), new FormData(form)];
    const { key = once ?? randomKey(), tries = 0, unanswered } = unfinished.current ?? {};
    const attempt = { key, tries: tries + 1 };
    unfinished.current = sendAgain.current = undefined;
    fields.set("_once", key);
    if (!resets) fields.set("_tries", `${attempt.tries}`);
    if (staysIfEdited || beforeLeaving) fields.set("_stay", "yes");
    setLeaving(false);

    startTransition(async () => {
      if (await catchesUp(form, { ...attempt, unanswered })) {
        sendAgain.current = () => form.requestSubmit(submitter?.isConnected ? submitter : undefined);
        return setState({ status: 200 });
      }
      Object.assign(sending, { form, from: location.pathname });
      const result = await callAction(action, fields);
      if (!result) return;
      sending.form = undefined;
      // A question inside the form would hide its answer.
      const question = submitter?.closest<HTMLElement>("[popover]");
      if (question && form.contains(question)) question.hidePopover();
      if (result.status !== 200) {
        unfinished.current = { ...attempt, unanswered: unanswered ?? (result.status >= 500 ? fields : undefined) };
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

  return { element, submit, state, setState, pending, isLeaving: pending && isLeaving };
}
