/** The host's token or a station's key. It stands in the address, but in no link that the console shows or copies. */

const NAME = "token";
const ANSWER_MS = 1000;

const inAddress = (): string | null => new URLSearchParams(location.hash.slice(1)).get(NAME);

let known = inAddress() ?? "";

export function readKey(): string {
  known = inAddress() ?? known;
  return known;
}

/** Returns a fragment with the key in front of `place`. */
export const withKey = (place: string): string =>
  `#${[readKey() && new URLSearchParams({ [NAME]: readKey() }), place].filter(Boolean).join("&")}`;

export function withoutKey(fragment: string): string {
  const place = new URLSearchParams(fragment.replace(/^#\/?/, ""));
  place.delete(NAME);
  return place.toString();
}

function keepInAddress(): void {
  if (!inAddress() && known) history.replaceState(history.state, "", withKey(withoutKey(location.hash)));
}

/** A link that is opened with no key takes that of another tab in this browser. Nothing is stored. */
export async function shareKeyAmongTabs(): Promise<void> {
  const tabs = new BroadcastChannel("key");
  addEventListener("hashchange", keepInAddress);
  await new Promise<void>((resolve) => {
    tabs.onmessage = ({ data }: MessageEvent<string>) => {
      if (data === "" && readKey()) tabs.postMessage(known);
      known ||= data;
      keepInAddress();
      if (known) resolve();
    };
    if (known) return resolve();
    tabs.postMessage("");
    setTimeout(resolve, ANSWER_MS);
  });
}
