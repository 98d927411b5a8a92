// Runs the engine, away from the thread that handles typing.

import startCore, * as core from "./generated/core/engine.js";
import type * as Full from "./generated/full/engine.js";
import type { Draft, Edit, Message, Report, Request, Response, Services } from "./protocol";

/** An edit and a message as `udl check --message-format json` has them, with spans in UTF-16 units. */
interface JsonEdit {
  span: [number, number];
  replacement: string;
}

interface JsonMessage extends Pick<Message, "severity" | "code" | "message" | "help"> {
  span: [number, number];
  fix: JsonEdit[];
  suggestions: { title: string; edits: JsonEdit[] }[];
}

let draft: Draft = { text: "", schema: "" };
let session: core.Session | Full.Session | null = null;
let full: typeof Full | null = null;
let rules: Full.Rules | null = null;
let schemaError = "";

const services: Services = {
  check,
  colours: ({ from, to }) => JSON.parse(current().highlights(from, to)),
  tree: (cursor) => JSON.parse(current().tree(cursor)),
  tokens: (cursor) => JSON.parse(current().tokens(cursor)),
  format: () => JSON.parse(current().format()),
  render: (language) => JSON.parse(current().render(language === "latex")),
  complete: (cursor) => (rules ? JSON.parse(currentInFull().complete(cursor)) : []),
  convert: (format) => JSON.parse(currentInFull().convert(format)),
  toUdl: (text, format) => JSON.parse(loaded().to_udl(text, format)),
};

function check(): Report {
  const report: { messages: JsonMessage[]; total: number } = JSON.parse(current().messages());
  return { messages: report.messages.map(toMessage), total: report.total, schemaError };
}

function toMessage({ span: [from, to], severity, code, message, help, fix, suggestions }: JsonMessage): Message {
  const offers = fix.length > 0 ? [{ title: "Fix", edits: fix }, ...suggestions] : suggestions;
  const actions = offers.map(({ title, edits }) => ({ title, edits: edits.map(toEdit) }));
  return { from, to, severity, code, message, help, actions };
}

function toEdit({ span: [from, to], replacement }: JsonEdit): Edit {
  return { from, to, insert: replacement };
}

function loaded(): typeof Full {
  if (!full) throw new Error("the converters are not loaded");
  return full;
}

function current(): core.Session {
  if (full) return currentInFull();
  session ??= new core.Session(draft.text);
  return session;
}

function currentInFull(): Full.Session {
  const { Session } = loaded();
  if (session instanceof Session) return session;
  session?.free();
  const fresh = new Session(draft.text);
  if (rules) fresh.apply(rules);
  session = fresh;
  return fresh;
}

async function loadFull(): Promise<void> {
  if (full) return;
  const module = await import("./generated/full/engine.js");
  await module.default();
  full = module;
}

async function takeDraft(next: Draft): Promise<void> {
  if (next.schema !== draft.schema) {
    rules?.free();
    [rules, schemaError] = [null, ""];
    if (next.schema.trim()) {
      await loadFull();
      try {
        rules = new (loaded().Rules)(next.schema);
      } catch (cause) {
        if (typeof cause !== "string") throw cause;
        schemaError = cause;
      }
    }
  }
  session?.free();
  [session, draft] = [null, next];
}

async function answer(request: Request): Promise<Response> {
  try {
    await startCore();
    if (request.draft) await takeDraft(request.draft);
    if (request.service === "convert" || request.service === "toUdl") await loadFull();
    const service = services[request.service] as (...inputs: unknown[]) => unknown;
    return { answer: service(...request.inputs) };
  } catch (cause) {
    return { failure: String(cause) };
  }
}

self.onmessage = async (event: MessageEvent<Request>) => self.postMessage(await answer(event.data));
