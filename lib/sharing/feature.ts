import type { Feature } from "../feature";

const named = (schema: string, names: string) => names.split(" ").map((name) => `${schema}.${name}`);

export const sharing = {
  name: "sharing",
  wording: {
    "sharing.form_turned_on": "turned on the public form for {rows}",
    "sharing.form_turned_off": "turned off the public form for {rows}",
    "sharing.form_replaced": "replaced the address of the public form for {rows}",
  },
  grants: {
    anon: [
      ...named("public", "open_form keep_form_draft reserve_form_blob send_form open_link linked_file"),
      ...named("private", "presented_link still_shared may_share readable_by show_link"),
    ],
    authenticated: [
      ...named("public", "form_settings change_form row_links share_row unshare_row"),
      ...named("private", "linkable_table reach_of describe_links add_link revoke_link"),
    ],
  },
  work: async () => (await import("./work")).work,
} satisfies Feature;
