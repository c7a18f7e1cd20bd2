/** Of brackets, and of blocks. Python itself stops at 200 brackets and 100 blocks. */
export const MAX_NESTING = 200;
