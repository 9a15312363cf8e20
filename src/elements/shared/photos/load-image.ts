/** Shows a picture in `image`. Its object URL lives only until it has loaded. Rejects if it cannot be decoded. */
export async function loadImage(image: HTMLImageElement, picture: Blob): Promise<void> {
  const url = URL.createObjectURL(picture);
  try {
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: url }));
  } finally {
    URL.revokeObjectURL(url);
  }
}
