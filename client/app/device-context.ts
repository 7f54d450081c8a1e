import { createContext, use, useSyncExternalStore } from "react";
import type { Account } from "#shared/access/account.ts";
import type { Device } from "../sync/device.ts";
import type { Observable } from "../sync/observable.ts";

export const DeviceContext = createContext<Device | null>(null);

export function useDevice(): Device {
  const device = use(DeviceContext);
  if (!device) throw new Error("This page needs a signed-in user.");
  return device;
}

export function useObserved<Value>(observable: Observable<Value>): Value {
  return useSyncExternalStore(observable.subscribe, observable.get);
}

export function useAccount(): Account {
  return useObserved(useDevice().account);
}
