import { pause } from './pause';

export const afterFrame = () => new Promise(requestAnimationFrame).then(() => pause(0));
