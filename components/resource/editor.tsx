import type { ComponentProps, ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { type Field, Select } from "@/components/ui/field";
import { Form, Submit } from "@/components/ui/form";
import { ButtonLink } from "@/components/ui/link";
import { sentence } from "@/lib/format";
import type { Action } from "@/lib/guard/state";
import { getT, useT } from "@/lib/i18n/server";
import { AsideForm, thisPage } from "./aside";
import { fieldsFor } from "./fields-for";
import type { StoredRow, View, Within } from "./view";

interface Props extends Pick<View<never>, "workspace"> {
  action: Action;
  row?: Pick<StoredRow, "id" | "version">;
  within?: Within;
  children: ReactNode;
}

const FIELDS =
  "grid items-start gap-4 sm:grid-cols-2 [&>:has(textarea)]:col-span-full [&>[role=alert]]:col-span-full [&>label]:min-h-9 [&>label]:self-end";

/** The form that creates a row or saves one, with its fields as children, whose labels it translates. It returns to the page's `?next=`, if there is one. */
export async function Editor({ action, workspace, row, within, children }: Props) {
  const { path, address, next } = await thisPage();
  const wayBack = within ? { _return: address } : { _next: next };
  const t = await getT();
  const { fields, commas } = fieldsFor(t, children);
  return (
    <>
      <Form
        action={action}
        hidden={{
          workspace: workspace?.id,
          id: row?.id,
          version: row?.version,
          _once: row ? undefined : crypto.randomUUID(),
          _commas: commas,
          ...wayBack,
        }}
        staysIfEdited
        resets={within && !row}
        className={within ? FIELDS : `panel p-5 ${FIELDS}`}
      >
        {fields}
        <div className="col-span-full flex gap-2">
          <Submit>{t("Save")}</Submit>
          {within ? (
            <Button variant="quiet" popoverTarget={within.dialog} popoverTargetAction="hide">
              {t("Cancel")}
            </Button>
          ) : (
            <ButtonLink variant="quiet" href={next ?? path.replace(/\/[^/]*$/, "")}>
              {t("Cancel")}
            </ButtonLink>
          )}
        </div>
      </Form>
      {!within && <AsideForm />}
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
  const t = useT();
  const named = options
    ? Object.fromEntries(options.map((value) => [value, t.term(sentence(value))]))
    : { true: t("Yes"), false: t("No") };
  const blank = required ? typeof defaultValue !== "string" && t("Choose…") : t("None");
  return (
    <Select
      options={{ ...(blank && { "": blank }), ...named }}
      required={required}
      defaultValue={`${defaultValue ?? ""}`}
      {...props}
    />
  );
}
