import { Field } from "@/components/ui/field";
import { config } from "@/lib/config";
import { formatBytes } from "@/lib/format";
import { uploadLimit } from "@/lib/guard/upload";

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
  const [each, all] = [formatBytes(uploadLimit()), formatBytes(uploadLimit(config.sharing.formMaxBytes))];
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
        multiple ? `Images or PDFs, of up to ${each} each and ${all} in all.` : `An image or a PDF of up to ${each}.`
      }
      className="text-muted file:mr-3 file:font-medium file:text-ink"
    />
  );
}
