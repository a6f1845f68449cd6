/** A version 4 UUID. `crypto.randomUUID` is missing on a page that is no secure context. */
export function randomUuid(): string {
  const digits = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place, index: number) => {
    const digit = (digits[index] as number) % 16;
    return (place === 'x' ? digit : 8 + (digit % 4)).toString(16);
  });
}
