import { useEffect, useState } from "react";
import { coalesce } from "#shared/sync/coalesce.ts";
import { useDevice } from "../app/device-context.ts";
import type { Outbox } from "./outbox.ts";

/** Something from the outbox, kept current. `read` must be the same function at every render. */
export function useOutbox<Value>(read: (outbox: Outbox) => Promise<Value>): Value | undefined {
  const device = useDevice();
  const [value, setValue] = useState<Value>();
  useEffect(() => {
    const refresh = coalesce(async () => setValue(await read(device.outbox)));
    void refresh();
    return device.watchOutbox(refresh);
  }, [device, read]);
  return value;
}
