const megabyte = 1024 * 1024;

/** Lengths count Unicode code points. */
export const limits = {
  titleLength: 500,
  descriptionLength: 20_000,
  commentLength: 20_000,
  nameLength: 100,
  searchLength: 200,
  searchWordsTimesSpaces: 5000,
  messageLength: 8000,
  labelsPerTask: 50,
  subtaskDepth: 10,
  bulkItems: 200,
  savedFilters: 100,
  fileNameLength: 255,
  pageRows: 200,
  jsonBytes: megabyte,
  attachmentBytes: 25 * megabyte,
  importBytes: 50 * megabyte,
  importTasks: 100_000,
  modelCallsPerTurn: 12,
  trashDays: 30,
  syncDays: 30,
  pushSubscriptions: 20,
  pushDays: 30,
} as const;
