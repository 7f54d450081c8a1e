const TOO_MANY_REQUESTS = 429;
/** A longer wait is a limit on attempts, of which the person has to be told. */
const LONGEST_WAIT_SECONDS = 15;
const MAX_TRIES = 4;

/** Sends a request again after the pause that the server asks for. The server has done nothing with a refused one. */
export async function whenAllowed(send: () => Promise<Response>): Promise<Response> {
  for (let tries = 1; ; tries++) {
    const response = await send();
    const seconds = response.status === TOO_MANY_REQUESTS ? Number(response.headers.get("retry-after")) : 0;
    if (!(seconds > 0 && seconds <= LONGEST_WAIT_SECONDS) || tries === MAX_TRIES) return response;
    await response.body?.cancel();
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}
