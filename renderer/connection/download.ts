const KEEP_MS = 600_000;

/** Hands a finished export to the browser's or Electron's own "save". */
export async function download(address: { value: string } | undefined): Promise<void> {
  if (!address) return;
  const href = URL.createObjectURL(await (await fetch(address.value + location.search)).blob());
  Object.assign(document.createElement('a'), {
    href,
    download: decodeURIComponent(address.value.split('/').at(-1) ?? ''),
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
