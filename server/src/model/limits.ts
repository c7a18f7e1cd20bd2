/** Of brackets, and of blocks. Python itself stops at 200 brackets and 100 blocks. */
export const MAX_NESTING = 200;

/** Of a file that defines jobs. CloudFormation itself stops at 1 MB. */
export const MAX_DEFINITION_SIZE = 2 ** 20;
