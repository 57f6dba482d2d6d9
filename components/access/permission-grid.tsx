"use client";

import { useForm } from "@/components/ui/form";
import type { Grid } from "@/lib/access/grid";
import { useT } from "@/lib/i18n/use-t";

interface Props {
  grid: Grid;
  /** For each resource, those that follow it, in words. */
  childrenOf: Record<string, string>;
  held: string[];
}

/** Every control is called `permissions`, and sends the one that is chosen. */
export function PermissionGrid({ grid, childrenOf, held }: Props) {
  const t = useT();
  const values = useForm().state?.values;
  const chosen = values ? (values.permissions?.split(",") ?? []) : held;
  return (
    <>
      {grid.resources.length > 0 && (
        <div className="divide-y border-y">
          {grid.resources.map(({ name, label, cells }) => (
            <div key={name} role="group" aria-label={label} className="flex gap-x-4 gap-y-2 py-3 max-lg:flex-col">
              <p className="shrink-0 font-medium wrap-anywhere lg:w-28 lg:pt-8">{label}</p>
              <div className="grid grow grid-cols-2 gap-3 sm:grid-cols-4">
                {cells.map((cell) => (
                  <label key={cell.label} className="flex flex-col gap-1 text-[13px] text-muted">
                    {cell.label}
                    <select
                      name="permissions"
                      aria-label={`${cell.label} ${t.inSentence(label)}`}
                      defaultValue={cell.options.findLast(([permission]) => chosen.includes(permission))?.[0] ?? ""}
                      className="control text-ink"
                    >
                      <option value="">{t("No")}</option>
                      {cell.options.map(([permission, words]) => (
                        <option key={permission} value={permission}>
                          {words}
                        </option>
                      ))}
                    </select>
                  </label>
                ))}
                {childrenOf[name] && (
                  <p className="col-span-full text-[13px] text-muted">
                    {t("Reading one shows its {children}. Updating one includes adding, changing and deleting those.", {
                      children: childrenOf[name],
                    })}
                  </p>
                )}
              </div>
            </div>
          ))}
        </div>
      )}
      {grid.others.length > 0 && (
        <fieldset className="flex flex-col gap-2">
          <legend className="mb-1.5 font-medium">{t("Other permissions")}</legend>
          {grid.others.map(([permission, words]) => (
            <label key={permission} className="flex items-center gap-2">
              <input
                type="checkbox"
                name="permissions"
                value={permission}
                defaultChecked={chosen.includes(permission)}
                className="size-4 shrink-0"
              />
              <span>
                {words}{" "}
                <code translate="no" className="text-xs whitespace-nowrap text-muted">
                  {permission}
                </code>
              </span>
            </label>
          ))}
        </fieldset>
      )}
    </>
  );
}
