import { Field } from "@/components/ui/field";
import { config } from "@/lib/config";
import { formatBytes } from "@/lib/format";
import { uploadLimit } from "@/lib/guard/upload";
import { useT } from "@/lib/i18n/use-t";

/** A public form's field for a file, or for several. They are sent with the form. */
export function FileChooser({
  name,
  label,
  multiple = false,
  required = !multiple,
}: {
  name: string;
  label: string;
  multiple?: boolean;
  required?: boolean;
}) {
  const t = useT();
  const [size, size2] = [formatBytes(uploadLimit()), formatBytes(uploadLimit(config.sharing.formMaxBytes))];
  return (
    <Field
      type="file"
      name={name}
      label={label}
      multiple={multiple}
      required={required}
      // A phone then offers its camera, and converts a photo to one of these.
      accept="image/jpeg,image/png,image/webp,image/gif,application/pdf"
      hint={
        multiple
          ? t("Images or PDFs, of up to {size} each and {size2} in all.", { size, size2 })
          : t("An image or a PDF of up to {size}.", { size })
      }
      className="text-muted file:me-3 file:font-medium file:text-ink"
    />
  );
}
