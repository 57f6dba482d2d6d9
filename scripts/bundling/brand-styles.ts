// A Tailwind plugin, which gives app/globals.css the brand's colours as the styles are built.
import plugin from "tailwindcss/plugin";
import { brand } from "../../lib/brand";

export default plugin(({ addBase }) =>
  addBase({ ":root": { "--brand-light": brand.accent.light, "--brand-dark": brand.accent.dark } }),
);
