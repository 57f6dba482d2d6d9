"use client";

import { useState } from "react";
import { Field, TextArea } from "@/components/ui/field";
import { Form, Submit, useForm } from "@/components/ui/form";
import { SafeHtml } from "@/components/ui/safe-html";
import type { SanitizedHtml } from "@/lib/markdown/render";
import { createPost, savePost } from "@/lib/posts/actions";
import { usePreview } from "./use-preview";

interface EditorProps {
  workspace: string;
  post?: { id: string; title: string; body: string; version: number; html: SanitizedHtml };
}

function Overwrite() {
  return (
    useForm().state?.status === 409 && (
      <Submit variant="danger" name="overwrite" value="yes">
        Replace it with my text
      </Submit>
    )
  );
}

export function PostEditor({ workspace, post }: EditorProps) {
  // The version that this text was based on. It follows our own saves, never a refresh that brings someone else's.
  const [version, setVersion] = useState(post?.version);
  const [body, setBody] = useState(post?.body ?? "");
  const preview = usePreview(body, post ?? { body: "" });

  return (
    <Form
      action={post ? savePost : createPost}
      hidden={{ workspace, id: post?.id, version }}
      onSuccess={(saved) => setVersion(saved?.version)}
    >
      <Field name="title" label="Title" defaultValue={post?.title} autoFocus={!post} />
      <div className="grid gap-4 md:grid-cols-2">
        <TextArea
          name="body"
          label="Body"
          rows={18}
          defaultValue={post?.body}
          onChange={(event) => setBody(event.target.value)}
          className="grow font-mono"
        />
        <section aria-label="Preview" className="panel min-w-0 p-5">
          {preview.html ? (
            <SafeHtml html={preview.html} />
          ) : (
            <p className="text-muted">{preview.problem ?? "The preview appears as you write."}</p>
          )}
        </section>
      </div>
      <div className="flex gap-2">
        <Submit>Save</Submit>
        <Overwrite />
      </div>
    </Form>
  );
}
