import type { Feature } from "../feature";

const named = (names: string) => names.split(" ").map((name) => `public.${name}`);

export const sso = {
  name: "sso",
  settings: [{ path: "settings/sso", label: "Single sign-on", needs: "sso:manage" }],
  teamSignIn: { path: "/sign-in/sso", label: "Sign in with SSO" },
  managedMembers: async (scope) => (await import("./queries")).managedMembers(scope),
  wording: {
    "sso.domain_added": "added {the domain}",
    "sso.domain_verified": "verified {the domain}",
    "sso.domain_missing": "found no DNS record for {the domain}",
    "sso.domain_lapsed": "released {the domain}, whose record stayed away",
    "sso.domain_removed": "removed {the domain}",
    "sso.connection_saved": "saved the connection to {the provider}",
    "sso.connection_removed": "removed the connection to the provider",
    "sso.certificate_added": "took a new certificate from the provider's metadata",
    "sso.test_passed": "passed a test sign-in",
    "sso.test_failed": "failed a test sign-in",
    "sso.role_changed": "set the role of people who join by SSO to {role}",
    "sso.requirement_changed": "set whether SSO is required to {required}",
    "sso.linked": "joined their account to the provider",
    "sso.signed_in": "signed in with SSO",
    "sso.refused": "refused a sign-in with SSO",
    "sso.bypassed": "opened the team without SSO",
    "scim.token_made": "made a SCIM token",
    "scim.token_revoked": "revoked the SCIM token",
    "scim.user_added": "added {person} from the directory",
    "scim.user_changed": "changed the directory's record of {person}",
    "scim.user_deactivated": "deactivated {person}, as the directory asked",
    "scim.user_reactivated": "reactivated {person}, as the directory asked",
    "scim.user_deleted": "deleted the directory's record of {person}",
    "scim.user_forgotten": "deleted the directory's inactive record of {person}",
    "scim.group_added": "added {the group} from the directory",
    "scim.group_changed": "changed {the group}, as the directory asked",
    "scim.group_deleted": "deleted {the group}, as the directory asked",
    "scim.group_mapped": "mapped {the group} to {role}",
  },
  grants: {
    authenticated: named(
      "sso_settings sso_add_domain sso_remove_domain sso_save_connection sso_remove_connection sso_set_role sso_require sso_excuse sso_begin_test scim_set_token scim_map_group scim_forget_user scim_managed",
    ),
    service_role: named(
      "sso_verify_domain sso_find sso_begin sso_answer sso_hold sso_take sso_record_refusal sso_arrive scim_team scim_list scim_save_user scim_save_group scim_delete_group",
    ),
  },
  work: async () => (await import("./work")).work,
} satisfies Feature;
