import { Option } from "commander";

/** A flag that can also be set in the environment: --smtp-url as COUNTERFOIL_SMTP_URL. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`COUNTERFOIL_${option.name().toUpperCase().replaceAll("-", "_")}`);
}
