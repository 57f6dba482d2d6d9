import { generateSecrets } from "../stack/secrets";

console.log("# Import the value of SUPABASE_SIGNING_KEY at Supabase as it stands. Never import API_SIGNING_KEY.");
for (const [name, value] of Object.entries(generateSecrets())) console.log(`${name}=${value}`);
