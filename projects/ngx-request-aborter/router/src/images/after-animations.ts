/** An animation with more than this left, such as a spinner or a countdown, is no page transition. */
const LONGEST_TRANSITION_MS = 2000;

const sleep = (ms = 0) => new Promise((resolve) => setTimeout(resolve, ms));

/** Waits until the short animations that a render began have ended, and their elements have gone. */
export async function afterAnimations(document: Document): Promise<void> {
  await sleep();
  const endings = document
    .getAnimations()
    .filter(({ effect, currentTime }) => {
      const left = Number(effect?.getComputedTiming().endTime) - Number(currentTime);
      return left > 0 && left <= LONGEST_TRANSITION_MS;
    })
    .map(({ finished }) => finished);
  if (!endings.length) return;
  // One that is paused never ends.
  await Promise.race([Promise.allSettled(endings), sleep(LONGEST_TRANSITION_MS)]);
  // Angular removes elements on the `finish` event, which comes after the promise.
  await sleep();
}
