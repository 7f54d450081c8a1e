import type { ChannelMessage, Question, Reply } from "./tab-messages.ts";

/** Anything but PostgreSQL's word that the query itself is at fault (classes 22 and 42) or took too much (53 and 54). */
function isDamage(error: unknown): boolean {
  return !(error instanceof Error && "code" in error && /^(22|42|53|54)/.test(String(error.code)));
}

/** Replies to every question that a tab asks on `channel`. */
export function answerTabs(
  channel: BroadcastChannel,
  answer: (question: Question, withdrawn: AbortSignal) => Promise<unknown>,
): void {
  const open = new Map<string, AbortController>();
  channel.addEventListener("message", async ({ data: message }: MessageEvent<ChannelMessage>) => {
    if (message.type !== "ask" && message.type !== "withdraw") return;
    const { replyTo, id } = message;
    const key = `${replyTo} ${id}`;
    if (message.type === "withdraw") return open.get(key)?.abort();

    const asking = new AbortController();
    open.set(key, asking);
    const reply: Reply = await answer(message.question, asking.signal).then(
      (value) => ({ id, answer: value }),
      (error: unknown) => {
        // Left unanswered: the engine starts again, in the end on a rebuilt copy, and the tab asks again.
        if (error !== asking.signal.reason && isDamage(error)) throw error;
        return { id, error: String(error) };
      },
    );
    open.delete(key);
    const asker = new BroadcastChannel(replyTo);
    asker.postMessage(reply);
    asker.close();
  });
}
