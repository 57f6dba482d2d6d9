// How a migration that a person still has to finish is marked, so that no database runs it as it is.

/** A statement that fails, for the Supabase CLI too. `npm run db:migrate` sees it beforehand, and applies nothing. @param {string} todo */
export const unfinished = (todo) => `do $$ begin raise 'Unfinished: ${todo}'; end $$;`;

/** What is left to do in a migration, if anything. @param {string} text */
export const leftToDo = (text) =>
  /^do \$\$ begin raise 'Unfinished: (.*)'; end \$\$;/m.exec(text)?.[1] ??
  (/^<{7} [^]*^>{7} /m.test(text) ? "settle what stands between its conflict markers" : undefined);
