import type { Listener } from "#server/sync/peer.ts";
import type { UserId } from "#shared/values/id.ts";

/** One socket. Messages keep their order, and each end may take it for open long after the other has gone. */
export class Wire {
  readonly userId: UserId;
  readonly toServer: string[] = [];
  readonly toDevice: string[] = [];
  /** Null once the server's end is closed. */
  listener: Listener | null = null;
  openAtDevice = true;
  /** Its user's access has changed, and it has not been cut. */
  overdue = false;

  constructor(userId: UserId) {
    this.userId = userId;
  }

  /** What the server had sent may still arrive. */
  closeAtServer(): void {
    const { listener } = this;
    this.listener = null;
    this.toServer.length = 0;
    listener?.closed();
  }

  /** What the device had sent may still arrive. */
  closeAtDevice(): void {
    this.openAtDevice = false;
    this.toDevice.length = 0;
  }
}
