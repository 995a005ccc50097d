/**
 * The start of the memory holds what all threads must find at a fixed place. The build leaves this much free, so that
 * starting a thread's instance, which writes the module's constants anew, does not disturb it.
 */
export const MOST_SEATS = 32;
export const MOST_TASKS = 256;

/** Words that threads watch, each on a cache line of its own. */
export const SIGNAL: usize = 1024;
export const SLEEPERS: usize = 1088;
export const FAILED: usize = 1152;
export const LETTERS_WAITING: usize = 1216;
export const OPEN_SEATS: usize = 1280;
export const UNFINISHED_TASKS: usize = 1344;
export const ROUND: usize = 1408;

/** For each seat. */
export const BOARDS: usize = 2048;
export const BOARD_BYTES = 128;
export const LETTERS: usize = BOARDS + MOST_SEATS * BOARD_BYTES;
export const LETTER_BYTES = 64;
export const TASK_STATES: usize = LETTERS + MOST_SEATS * LETTER_BYTES;

/** From here on lies the work space, which is all zeros when no solver is left. */
export const WORKSPACE: usize = TASK_STATES + 4 * MOST_TASKS;
export const OUTBOXES: usize = WORKSPACE + 128;
export const LANES: usize = OUTBOXES + 16 * MOST_TASKS;
export const LANE_BYTES = 512;
export const WORKSPACE_END: usize = LANES + MOST_SEATS * LANE_BYTES;
