import type { ComponentProps, ReactNode } from "react";
import { type Field, Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { sentence } from "@/lib/format";
import type { Action } from "@/lib/guard/state";
import { safeNext } from "@/lib/security/redirect";
import { AsideForm, thisPage } from "./aside";
import type { StoredRow, View } from "./view";

interface Props extends Pick<View<never>, "workspace"> {
  action: Action;
  row?: Pick<StoredRow, "id" | "version">;
  children: ReactNode;
}

/** The form that creates a row or saves one, with its fields as children. It returns to the page's `?next=`, if there is one. */
export async function Editor({ action, workspace, row, children }: Props) {
  const { path, query } = await thisPage();
  const next = query.has("next") ? safeNext(query.get("next")) : undefined;
  return (
    <>
      <Form
        action={action}
        hidden={{ workspace: workspace?.id, id: row?.id, version: row?.version, _next: next }}
        className="panel grid items-start gap-4 p-5 sm:grid-cols-2 [&>:has(textarea)]:col-span-full [&>[role=alert]]:col-span-full [&>label]:min-h-9 [&>label]:self-end"
      >
        {children}
        <div className="col-span-full flex gap-2">
          <Submit>Save</Submit>
          <ButtonLink variant="quiet" href={next ?? path.replace(/\/[^/]*$/, "")}>
            Cancel
          </ButtonLink>
        </div>
      </Form>
      <AsideForm />
    </>
  );
}

export { DateTimeField } from "./date-time-field";

interface Choices extends Pick<ComponentProps<typeof Field>, "name" | "label" | "required"> {
  /** The values of an enum. Without them it asks yes or no. */
  options?: readonly string[];
  defaultValue?: string | boolean | null;
}

export function ChoiceField({ options, defaultValue, required = true, ...props }: Choices) {
  const named = options
    ? Object.fromEntries(options.map((value) => [value, sentence(value)]))
    : { true: "Yes", false: "No" };
  const blank = required ? typeof defaultValue !== "string" && "Choose…" : "None";
  return (
    <Select
      options={{ ...(blank && { "": blank }), ...named }}
      required={required}
      defaultValue={`${defaultValue ?? ""}`}
      {...props}
    />
  );
}
