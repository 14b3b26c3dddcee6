// What the page and its workers say to each other.

export interface Job {
  main: string;
  files: [name: string, content: Uint8Array][];
  /** These two are the flags of `turing explore`. */
  noRace: boolean;
  live: boolean;
}

export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "serve" | "stop" }
  | { kind: "run" | "explore"; job: Job }
  /** A message for the language server, or input for the display. */
  | { kind: "deliver"; text: string };

export type FromWorker =
  | { kind: "answer" | "progress"; text: string }
  | { kind: "printed"; text: string; skipped: boolean }
  | { kind: "show"; message: ArrayBuffer }
  | { kind: "wrote"; name: string; content: Uint8Array<ArrayBuffer> }
  | { kind: "explored"; story: string; timeline: string }
  | { kind: "ended"; word: string; report: string };

/** The functions that the Go program adds to its host. */
export interface Interpreter {
  serve(): void;
  stop(): void;
  run(job: Job): void;
  explore(job: Job): void;
  deliver(text: string): void;
}

declare global {
  /** Go's own support for WebAssembly, which the build puts before the worker's script. */
  class Go {
    importObject: WebAssembly.Imports;
    run(instance: WebAssembly.Instance): Promise<void>;
  }
  // The build fills these in.
  const SITE_VERSION: string;
  const SITE_FILES: string[];
  const EXAMPLES: Record<string, string>;
  const PAGES: Record<string, string>;
}
