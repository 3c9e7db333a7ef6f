// A program's ways in and out: files and links.

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

import type { Draft } from "../../generated/calls";
import { messageOf } from "../engine/ask";
import { pack } from "../link";
import { Open, Trouble } from "../parts";

function download(name: string, text: string): void {
  const link = document.createElement("a");
  [link.href, link.download] = [
    URL.createObjectURL(new Blob([text], { type: "application/octet-stream" })),
    name,
  ];
  link.click();
  URL.revokeObjectURL(link.href);
}

/** A file opens at an address of its own, and so replaces no work. */
export function Files({
  draft,
  name,
  onRestore,
}: {
  draft: Draft;
  name: string;
  onRestore?: () => void;
}): JSX.Element {
  const [link, setLink] = useState<string>();
  const [trouble, setTrouble] = useState<string>();
  useEffect(() => setLink(undefined), [JSON.stringify(draft)]);
  const share = async (): Promise<void> =>
    setLink(`${location.href.split("#")[0]}#/shared/${await pack(draft)}`);
  const open = async (text: string): Promise<void> =>
    location.assign(`#/shared/${await pack({ ...draft, text })}`);
  return (
    <>
      <div class="buttons quiet">
        <Open
          label="Open a file"
          id={draft.id}
          onText={open}
          onTrouble={(error) => setTrouble(messageOf(error))}
        />
        <button onClick={() => download(name, draft.text)}>Download</button>
        <button onClick={() => void share()}>Share</button>
        {onRestore && (
          <button
            onClick={() => confirm("Put the original in place of your changes?") && onRestore()}
          >
            Restore the original
          </button>
        )}
        <a class="button" href={`#/manual/${draft.id}`}>
          The notation
        </a>
      </div>
      {link && (
        <label class="field">
          This link holds your text and its input. Copy it.
          <input readOnly value={link} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
      <Trouble of={{ value: true, trouble }} />
    </>
  );
}
