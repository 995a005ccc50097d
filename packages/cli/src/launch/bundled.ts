/** What the bundle gives to the launcher. */
export { main } from '../index.js';
export { activity } from '../session/activity.js';
