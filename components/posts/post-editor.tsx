"use client";

import { type SyntheticEvent, useEffect, useEffectEvent, useRef, useState } from "react";
import { onAccountChange } from "@/components/auth/other-tabs";
import { useUpload } from "@/components/files/use-upload";
import { Button } from "@/components/ui/button";
import { Field, TextArea } from "@/components/ui/field";
import { Form, Submit, useForm } from "@/components/ui/form";
import { SafeHtml } from "@/components/ui/safe-html";
import { config } from "@/lib/config";
import type { SanitizedHtml } from "@/lib/markdown/render";
import { createPost, savePost } from "@/lib/posts/actions";
import { type Draft, draftsOf, isSameText, useLeaveWarning } from "./drafts";
import { handleShortcut, Toolbar, typeInto } from "./toolbar";
import { usePreview } from "./use-preview";

interface EditorProps {
  user: Parameters<typeof draftsOf>[0];
  workspace: string;
  maxUploadBytes?: number;
  post?: Draft & { id: string; status?: string; html: SanitizedHtml };
}

function Overwrite() {
  return (
    useForm().state?.fields?.version && (
      <Submit variant="danger" name="overwrite" value="yes">
        Replace it with my text
      </Submit>
    )
  );
}

export function PostEditor({ user, workspace, post, maxUploadBytes = config.files.maxBytes }: EditorProps) {
  const saved: Draft = post ?? { title: "", body: "" };
  const drafts = draftsOf(user);
  const key = useRef("");
  const [title, area] = [useRef<HTMLInputElement>(null), useRef<HTMLTextAreaElement>(null)];
  // Its version follows our own saves, never a refresh that brings someone else's.
  const [draft, setDraft] = useState(saved);
  const [isRestored, setRestored] = useState(false);
  // A kept draft that typing got ahead of. Until one has been looked for, nothing is written over it.
  const [offered, setOffered] = useState<Draft | null>();
  const isUnsaved = !isSameText(draft, saved);
  const preview = usePreview(draft.body, post ?? saved);
  const upload = useUpload<{ name: string; type: string; url: string }>(
    `/api/w/${workspace}/files${post ? `?post=${post.id}` : ""}`,
    maxUploadBytes,
  );
  useLeaveWarning(isUnsaved);

  // The fields are uncontrolled, so that nothing typed before hydration is lost.
  const typed = (version = draft.version) => ({ title: title.current!.value, body: area.current!.value, version });

  function note(version = draft.version, against = saved) {
    setDraft(typed(version));
    if (offered === null) drafts.write(key.current, isSameText(typed(), against) ? null : typed(version));
  }

  function show(text: Draft) {
    [title.current!.value, area.current!.value] = [text.title, text.body];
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
    const name = await drafts.claim(post?.id ?? workspace, signal);
    const kept = await drafts.read(name);
    if (signal.aborted) return;
    key.current = name;
    if (kept && isSameText(typed(), saved)) show(kept);
    else {
      setOffered(kept);
      note();
      if (!kept && !isSameText(typed(), saved)) drafts.write(name, typed());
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

  async function attach(files: File[], event?: SyntheticEvent) {
    if (files.length) event?.preventDefault();
    for (const file of files) {
      const form = new FormData();
      form.set("file", file);
      const added = await upload.send(form);
      if (!added) return;
      typeInto(
        area.current!,
        `${added.type.startsWith("image/") ? "!" : ""}[${added.name.replace(/[[\]\\*_`<]/g, "\\$&")}](${added.url})\n`,
      );
    }
  }

  return (
    <Form
      action={post ? savePost : createPost}
      hidden={{ workspace, id: post?.id, version: draft.version, seen: post?.status }}
      onSuccess={(now) => {
        setRestored(false);
        note(now?.version, now);
      }}
    >
      {offered && (
        <p role="status" className="panel flex flex-wrap items-center gap-2 px-4 py-2">
          <span className="grow">You have an earlier unsaved draft.</span>
          <Button variant="secondary" onClick={() => show(offered)}>
            Restore it
          </Button>
          <Button variant="secondary" onClick={() => setOffered(null)}>
            Keep this text
          </Button>
        </p>
      )}
      {isRestored && (
        <p role="status" className="panel flex items-center justify-between gap-3 px-4 py-2">
          Your unsaved draft is restored.
          <Button variant="secondary" onClick={() => show(saved)}>
            Discard it
          </Button>
        </p>
      )}
      <Field
        ref={title}
        name="title"
        label="Title"
        defaultValue={post?.title}
        autoFocus={!post}
        className="text-lg font-semibold"
        onChange={() => note()}
        onKeyDown={handleShortcut}
      />
      <Toolbar area={area} onFiles={attach} />
      {upload.status}
      <div className="grid gap-4 md:grid-cols-2">
        <TextArea
          ref={area}
          name="body"
          label="Body"
          bare
          rows={16}
          placeholder="Write in Markdown"
          defaultValue={post?.body}
          onChange={() => note()}
          onKeyDown={handleShortcut}
          onPaste={(event) =>
            event.clipboardData.types.includes("text/plain") || attach([...event.clipboardData.files], event)
          }
          onDrop={(event) => attach([...event.dataTransfer.files], event)}
          className="grow font-mono [unicode-bidi:plaintext]"
        />
        <section aria-label="Preview" className="panel min-w-0 p-5">
          {preview.html ? (
            <SafeHtml html={preview.html} />
          ) : (
            <p className="text-muted">{preview.problem ?? "The preview appears as you write."}</p>
          )}
        </section>
      </div>
      <div className="sticky bottom-0 -mx-1 -my-3 flex flex-wrap items-center gap-3 bg-page px-1 py-3">
        <Submit>Save</Submit>
        <Overwrite />
        {isUnsaved && <span className="text-muted">Unsaved changes</span>}
      </div>
    </Form>
  );
}
