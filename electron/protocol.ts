/** The types of the operations, and of the messages that carry them. The renderer imports nothing else from here. */
import type { MenuChoice } from "../core/screens.ts";
import type { operations } from "./registry.ts";
import type { Call, CallOptions, Failure, Frame, Progress, Result, WarehouseChoice } from "./runtime/messages.ts";
import type { InputOf, OutputOf } from "./runtime/operation.ts";

export type { Call, CallOptions, Failure, Frame, Progress, Result, WarehouseChoice };

export type OperationName = keyof typeof operations;
export type Input<Name extends OperationName> = InputOf<(typeof operations)[Name]>;
export type Output<Name extends OperationName> = OutputOf<(typeof operations)[Name]>;

/** The preload script puts this on `window.desk`. */
export interface Bridge {
  call(id: number, call: Call, onProgress: (progress: Progress) => void): Promise<Result>;
  cancel(id: number): void;
  /** Listens for the menu. Each listener replaces the one before. */
  onGoTo(listener: (choice: MenuChoice) => void): void;
}
