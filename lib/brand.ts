/** Your product's identity. Pages, mails, the icon and the API all read it, and an upgrade never changes this file. */
export const brand = {
  name: "Palisade",
  tagline: "The SaaS starter in which the database keeps tenants apart.",
  /** What new API keys begin with: lower-case letters or digits, then an underscore. Keys with an earlier one keep working. */
  keyPrefix: "pal_",
  /** One SVG path, drawn in the accent colour. */
  logo: {
    viewBox: "0 0 24 24",
    path: "M2 9l2.75-4L7.5 9v13H2zM9.25 6L12 2l2.75 4v16h-5.5zM16.5 9l2.75-4L22 9v13h-5.5z",
  },
  /** Used for text too, so `light` must be readable on white, and `dark` on black. The tests check the contrast. */
  accent: { light: "#0f766e", dark: "#3dd6c0" },
  /** The languages that are offered, the default first. See docs/languages.md. */
  languages: ["en", "de", "ar"],
  /** Where people write for help, and where their replies to your mails go. While it is empty, MAIL_FROM serves. */
  supportAddress: "",
};
