import { z } from "zod";

// The content security policy forbids `eval`, and reports even zod's test for it. Import this before any schema.
z.config({ jitless: true });
