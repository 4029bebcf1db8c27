// Loaded after the first screen: it brings the schemas, the date grammar and the repeat rules.
export { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
export { predict } from '../../../../core/src/sync/predict.ts';
