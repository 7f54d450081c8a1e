type Status = 400 | 401 | 403 | 404 | 409 | 410 | 413 | 429;

/** A request that is turned down. The message is shown to the person who made it. */
export class Denied extends Error {
  readonly status: Status;
  readonly retryAfterSeconds: number | undefined;

  constructor(status: Status, message: string, retryAfterSeconds?: number) {
    super(message);
    this.status = status;
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** The one answer both for what does not exist and for what the asker may not know of. */
export function notFound(): Denied {
  return new Denied(404, "There is nothing here, or you do not have access to it.");
}
