import { Children, cloneElement, isValidElement, type ReactNode } from "react";
import type { Translate } from "@/lib/i18n/types";
import { decimalMarkOf } from "@/lib/i18n/units";

interface FieldProps {
  name?: string;
  label?: unknown;
  hint?: unknown;
  type?: string;
  inputMode?: string;
  placeholder?: string;
  defaultValue?: unknown;
  children?: ReactNode;
}

/**
 * A form's fields for their reader: labels and hints translated, and numbers with their decimal mark. `commas` names the
 * fields that now have a decimal comma. One that is inside a component of a fork's is not reached, and keeps its point.
 */
export function fieldsFor(t: Translate, children: ReactNode) {
  const [mark, reached] = [decimalMarkOf(t.locale), [] as string[]];
  const adapt = (nodes: ReactNode): ReactNode =>
    Children.map(nodes, (node) => {
      if (!isValidElement<FieldProps>(node)) return node;
      const { name, label, hint, type, inputMode, placeholder, defaultValue, children: inner } = node.props;
      if (!name || typeof label !== "string")
        return isValidElement([inner].flat()[0]) ? cloneElement(node, {}, adapt(inner)) : node;
      reached.push(name);
      const isNumber = type === "number" || inputMode === "decimal" || typeof defaultValue === "number";
      return cloneElement(node, {
        label: t.term(label),
        ...(typeof hint === "string" && { hint: t(hint) }),
        // A browser drops the comma of "3,5" from a number field, so the server reads the text. Earlier generators wrote such fields.
        ...(type === "number" && { type: "text" }),
        ...(isNumber && {
          defaultValue: `${defaultValue ?? ""}`.replace(".", mark),
          placeholder: placeholder?.replace(/(?<=\d)\.(?=\d)/, mark),
        }),
      });
    });
  const fields = adapt(children);
  return { fields, commas: mark === "," ? reached.join(" ") : undefined };
}
