"use client";

import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { onAccountChange } from "@/components/auth/other-tabs";
import { Button } from "@/components/ui/button";
import { Field, TextArea } from "@/components/ui/field";
import { Form, Submit, useForm } from "@/components/ui/form";
import { randomKey } from "@/components/ui/form-typing";
import { SafeHtml } from "@/components/ui/safe-html";
import { config } from "@/lib/config";
import { useT } from "@/lib/i18n/use-t";
import type { SanitizedHtml } from "@/lib/markdown/render";
import { createPost, savePost } from "@/lib/posts/actions";
import { type Draft, draftsOf, isSameText, useLeaveWarning } from "./drafts";
import { useHandover } from "./handover";
import { useShownVersion } from "./shown-version";
import { handleShortcut, Toolbar, typeInto } from "./toolbar";
import { useAttachments } from "./use-attachments";
import { usePreview } from "./use-preview";

interface EditorProps {
  user: Parameters<typeof draftsOf>[0];
  workspace: string;
  maxUploadBytes?: number;
  /** For a new post, the form's key where there is no JavaScript. */
  formKey?: string;
  post?: Draft & { id: string; status?: string; html: SanitizedHtml };
}

function Overwrite() {
  const t = useT();
  return (
    useForm().state?.fields?.version && (
      <Submit variant="danger" name="overwrite" value="yes">
        {t("Replace it with my text")}
      </Submit>
    )
  );
}

/** Beside the button, which stays in view where the form's own message may not. */
function Saved({ isUnsaved }: { isUnsaved: boolean }) {
  const t = useT();
  const { state, pending } = useForm();
  const text = isUnsaved ? t("Unsaved changes") : !pending && state?.status === 200 && t("Up to date");
  return <span className="text-muted">{text}</span>;
}

const Remark = ({ text, children }: { text: string; children: ReactNode }) => (
  <p role="status" className="panel flex flex-wrap items-center gap-2 px-4 py-2">
    <span className="grow">{text}</span>
    {children}
  </p>
);

export function PostEditor({ user, workspace, post, formKey, maxUploadBytes = config.files.maxBytes }: EditorProps) {
  const t = useT();
  const saved: Draft = post ?? { title: "", body: "" };
  const drafts = draftsOf(user);
  const key = useRef("");
  const title = useRef<HTMLInputElement>(null);
  const area = useRef<HTMLTextAreaElement>(null);
  // Its version follows our own saves, never a refresh that brings someone else's.
  const [draft, setDraft] = useState(saved);
  // The saved text that the draft began from, and a restored draft as it was found.
  const [base, setBase] = useState(saved);
  const found = useRef<Draft>(undefined);
  const [ownKey] = useState(randomKey);
  const [isRestored, setRestored] = useState(false);
  // A kept draft that typing got ahead of. Until one has been looked for, nothing is written over it.
  const [offered, setOffered] = useState<Draft | null>();
  const isUnsaved = !isSameText(draft, saved) && !isSameText(draft, base);
  const isOlder = ({ version = 0 }: Draft) => version < (saved.version ?? 0);
  const preview = usePreview(draft.body, post ?? saved);
  // An upload that ends after the first save belongs in the editor that took over.
  const successor = useRef<{ area?: typeof area }>({});
  const files = useAttachments(`/api/w/${workspace}/files${post ? `?post=${post.id}` : ""}`, maxUploadBytes, (link) => {
    const target = area.current ?? successor.current.area?.current;
    if (target) typeInto(target, link);
  });
  const handOverTo = useHandover(
    post?.id,
    [title, area],
    () => ({ name: key.current, problems: files.problems, successor: successor.current }),
    (before) => {
      drafts.write(before.name, null);
      files.setProblems(before.problems);
      Object.assign(before.successor, { area });
    },
  );
  useLeaveWarning(isUnsaved);
  useShownVersion(draft.version);

  // The fields are uncontrolled, so that nothing typed before hydration is lost.
  function typed(version = draft.version): Draft {
    const text = { title: title.current!.value, body: area.current!.value, version };
    // A restored draft that was then rewritten may be meant as another post.
    const once = found.current && isSameText(text, found.current) ? found.current.once : undefined;
    return post ? text : { ...text, once: once ?? ownKey };
  }

  function note(version = draft.version, against = saved) {
    setDraft(typed(version));
    if (offered === null) drafts.write(key.current, isSameText(typed(), against) ? null : typed(version));
  }

  function show(text: Draft) {
    [title.current!.value, area.current!.value] = [text.title, text.body];
    found.current = text;
    setBase(saved);
    setOffered(null);
    setRestored(!isSameText(text, saved));
    note(isSameText(text, saved) ? saved.version : text.version);
  }

  const restore = useEffectEvent(async (signal: AbortSignal) => {
    // The draft of a new post has done its job once it is this post.
    for (const name of post ? drafts.namesOf(workspace) : []) {
      const unsaved = await drafts.read(name);
      if (unsaved && isSameText(unsaved, saved)) drafts.write(name, null);
    }
    const { name, missed } = await drafts.claim(post?.id ?? workspace, signal);
    const stored = await drafts.read(missed ?? name);
    const kept = stored && !isSameText(stored, saved) ? stored : null;
    if (signal.aborted) return;
    key.current = name;
    // A draft of an earlier version would hide a restored one, or someone else's save. So it is only offered.
    if (kept && !missed && !isOlder(kept) && isSameText(typed(), saved)) show(kept);
    else {
      setOffered(kept);
      note();
      if (!kept) drafts.write(name, isSameText(typed(), saved) ? null : typed());
    }
  });
  // Signing out in another tab clears the drafts, but nobody was asked about this one.
  const keep = useEffectEvent(() => note());
  useEffect(() => {
    const open = new AbortController();
    // eslint-disable-next-line react-hooks/set-state-in-effect -- the state is set after an await, once storage has been read
    void restore(open.signal);
    const stopListening = onAccountChange(() => keep());
    return () => (open.abort(), stopListening());
  }, []);

  return (
    <Form
      action={post ? savePost : createPost}
      hidden={{ workspace, id: post?.id, version: draft.version, seen: post?.status, _once: formKey }}
      once={draft.once}
      beforeLeaving={post ? undefined : (to) => files.finished().then(() => handOverTo(to))}
      onSuccess={(now) => {
        if (!now) return;
        setRestored(false);
        setBase(now);
        note(now.version, now);
      }}
    >
      {offered && (
        <Remark
          text={
            isOlder(offered)
              ? t("This is the saved text. You also have an unsaved draft of an earlier version.")
              : t("You have an earlier unsaved draft.")
          }
        >
          <Button variant="secondary" onClick={() => show(offered)}>
            {t("Restore it")}
          </Button>
          <Button
            variant="secondary"
            onClick={() => (setOffered(null), drafts.write(key.current, isUnsaved ? typed() : null))}
          >
            {t("Keep this text")}
          </Button>
        </Remark>
      )}
      {(isRestored || isOlder(draft)) && (
        <Remark
          text={
            isOlder(draft) ? t("A newer version has been saved. This is not it.") : t("Your unsaved draft is restored.")
          }
        >
          <Button variant="secondary" onClick={() => show(saved)}>
            {!isOlder(draft) ? t("Discard it") : isUnsaved ? t("Discard this and show it") : t("Show it")}
          </Button>
        </Remark>
      )}
      <Field
        ref={title}
        name="title"
        label={t("Title")}
        defaultValue={post?.title}
        autoFocus={!post}
        className="text-lg font-semibold"
        onChange={() => note()}
        onKeyDown={handleShortcut}
      />
      <Toolbar area={area} onFiles={files.attach} />
      {files.outcome}
      <div className="grid gap-4 md:grid-cols-2">
        <TextArea
          ref={area}
          name="body"
          label={t("Body")}
          bare
          rows={16}
          placeholder={t("Write in Markdown")}
          defaultValue={post?.body}
          onChange={() => note()}
          onKeyDown={handleShortcut}
          onPaste={(event) =>
            event.clipboardData.types.includes("text/plain") || files.attach([...event.clipboardData.files], event)
          }
          onDrop={(event) => files.attach([...event.dataTransfer.files], event)}
          className="grow font-mono [unicode-bidi:plaintext]"
        />
        <section aria-label={t("Preview")} className="panel min-w-0 p-5">
          {preview.html ? (
            <SafeHtml html={preview.html} />
          ) : (
            <p className="text-muted">
              {preview.problem ? t(preview.problem) : t("The preview appears as you write.")}
            </p>
          )}
        </section>
      </div>
      <div className="sticky bottom-0 -mx-1 -my-3 flex flex-wrap items-center gap-3 bg-page px-1 py-3">
        <Submit>{t("Save")}</Submit>
        <Overwrite />
        <Saved isUnsaved={isUnsaved} />
      </div>
    </Form>
  );
}
