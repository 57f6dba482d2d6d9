"use client";

import type { ComponentProps } from "react";
import { useForm } from "./form";
import { type Labelled, useField } from "./use-field";

export { useField };

export function Field({
  name,
  label,
  hint,
  bare,
  defaultValue,
  className = "",
  ...props
}: Labelled & ComponentProps<"input">) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <input
      required
      dir="auto"
      className={`control ${className}`}
      defaultValue={typed ?? defaultValue}
      // Scrolling over a number field that has the focus would change its value.
      onWheel={props.type === "number" ? ({ currentTarget }) => currentTarget.blur() : undefined}
      {...control}
      {...props}
    />,
  );
}

export function TextArea({
  name,
  label,
  hint,
  bare,
  defaultValue,
  className = "",
  ...props
}: Labelled & ComponentProps<"textarea">) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <textarea
      rows={5}
      dir="auto"
      className={`control ${className}`}
      defaultValue={typed ?? defaultValue}
      {...control}
      {...props}
    />,
  );
}

export function Select({
  name,
  label,
  hint,
  bare,
  defaultValue,
  options,
  ...props
}: Labelled & ComponentProps<"select"> & { options: Record<string, string> }) {
  const { control, frame, typed } = useField({ name, label, hint, bare });
  return frame(
    <select className="control" defaultValue={typed ?? defaultValue} {...control} {...props}>
      {Object.entries(options).map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>,
  );
}

/** Boxes that share a name. The action receives the values of those that are ticked. */
export function Checkboxes({
  name,
  label,
  options,
  ticked = [],
  notes,
}: Labelled & {
  options: readonly string[];
  ticked?: string[];
  /** What each option means, in words. */
  notes?: Record<string, string>;
}) {
  const { state } = useForm();
  const chosen = state?.values ? (state.values[name]?.split(",") ?? []) : ticked;
  return (
    <fieldset className={`flex gap-x-5 gap-y-2 ${notes ? "flex-col" : "flex-wrap"}`}>
      <legend className="mb-1.5 font-medium">{label}</legend>
      {options.map((value) => (
        <label key={value} className="flex items-center gap-2">
          <input
            type="checkbox"
            name={name}
            value={value}
            defaultChecked={chosen.includes(value)}
            className="size-4 shrink-0"
          />
          {notes ? (
            <span>
              {notes[value]}{" "}
              <code translate="no" className="text-xs whitespace-nowrap text-muted">
                {value}
              </code>
            </span>
          ) : (
            value
          )}
        </label>
      ))}
      {state?.fields?.[name] && (
        <p role="alert" className="w-full text-danger">
          {state.fields[name]}
        </p>
      )}
    </fieldset>
  );
}

/** One yes-or-no box. The action receives "yes", or nothing. */
export function Checkbox({ name, label, defaultChecked }: Labelled & { defaultChecked?: boolean }) {
  const values = useForm().state?.values;
  return (
    <label className="flex items-center gap-2 font-medium">
      <input
        type="checkbox"
        name={name}
        value="yes"
        defaultChecked={values ? name in values : defaultChecked}
        className="size-4 shrink-0"
      />
      {label}
    </label>
  );
}
