// What passes between the page and `src/lib.rs`. The scripts are joined into one, so they share one scope.

type Pairs = [key: string, value: string][];
interface Example { signal: string; file: string | null; options: Pairs }
interface Exercise { seed: number; options: Pairs }
interface Declaration { key: string; help: string; group: string; isSwitch: boolean; choices: string[] }
interface Walkthrough { text: string; warnings: string[]; command: string | null; block: string }
interface Marked { mark: "right" | "carried" | "wrong" | "unread"; problem?: Problem }

interface Problem {
  message: string;
  hint?: string | null;
  notes: string[];
  options: string[];
  place?: { name: string; line: number; column: number; bytes: number } | null;
}

/** Each task's request and result. */
interface Tasks {
  options: [object, Declaration[]];
  page: [{ example: Example }, Walkthrough];
  markdown: [{ example: Example }, string];
  grade: [{ example: Example; answer: string; stages: string[] }, string];
  exercise: [{ exercise: Exercise }, { signal: string; graph: string }];
  mark: [{ exercise: Exercise; entries: [column: number, row: number, text: string][] }, Marked[]];
  hint: [{ exercise: Exercise; column: number; row: number }, string[]];
}

type Reply<T> = { result: T; problem?: undefined } | { result?: undefined; problem: Problem };

interface Job {
  task: keyof Tasks;
  message: { request: string; file: Blob | null };
  settle: (reply: Reply<never> | null) => void;
}

type ToWorker = { piece: string | null } | { module: WebAssembly.Module } | Job["message"];

/** What wasm-bindgen gives the worker. */
declare const wasm_bindgen: {
  (source: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  respond(request: string, file: Uint8Array): string;
};

interface Uint8ArrayConstructor { fromBase64?(text: string): Uint8Array<ArrayBuffer> }
