import { expect, test } from 'vitest';
import { startEmbeddingService } from '../../../test/embedding-service.ts';
import { folderForTest } from '../../../test/folders.ts';
import { readSettings } from '../../config/settings.ts';
import { checkEmbeddings } from './inference.ts';

async function finding(variables) {
  const { state, detail } = await checkEmbeddings(
    readSettings({ XDG_CACHE_HOME: process.env.XDG_CACHE_HOME, ...variables }),
  );
  return `${state}: ${detail}`;
}

test('doctor runs the model for search, and names what is wrong with it', async () => {
  await using service = await startEmbeddingService();
  const provider = { EMBEDDINGS: 'provider', INFERENCE_BASE_URL: service.url };
  expect(await finding({ ...provider, INFERENCE_API_KEY: service.key })).toMatch(/^ok: .* 1536 numbers/);
  expect(await finding({})).toBe('ok: Xenova/all-MiniLM-L6-v2 gives vectors of 384 numbers');
  expect(await finding(provider)).toBe('wrong: The model service answered 401.');
  expect(await finding({ EMBEDDINGS: 'provider' })).toMatch(/^wrong: .*needs INFERENCE_BASE_URL/);
  expect(await finding({ EMBEDDINGS_MODEL: '../secrets' })).toMatch(/^wrong: .*owner\/model/);
  expect(await finding({ MODELS_DIR: import.meta.filename })).toMatch(/^wrong: .*may not write there/);
  expect(await finding({ MODELS_DIR: await folderForTest(), HF_ENDPOINT: service.url })).toMatch(
    /^wrong: .*answered 404/,
  );
});
