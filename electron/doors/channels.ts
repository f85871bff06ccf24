export const CHANNELS = { call: "desk:call", cancel: "desk:cancel", progress: "desk:progress" } as const;
