const NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)-(\d\d)-(\d\d\.\d{3}Z)-([a-z-]+)\.db$/;

/** Reads a name from the folder of backups, as in 2026-03-02T08-15-00.000Z-daily.db. `at` is an ISO instant. */
export function readBackupName(name: string): { at: string; kind: string } | undefined {
  const [, day, hour, minute, second, kind] = NAME.exec(name) ?? [];
  return day ? { at: `${day}T${hour}:${minute}:${second}`, kind } : undefined;
}
