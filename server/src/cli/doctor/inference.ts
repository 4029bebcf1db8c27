import { access, constants, mkdir } from 'node:fs/promises';
import type { RawSettings } from '../../config/settings.ts';
import { createEmbedder, embeddingModel } from '../../inference/embedder.ts';
import type { LocalModel } from '../../inference/local-model.ts';
import { createTranscriber, speechModel } from '../../inference/transcriber.ts';
import { SetupError } from '../local/host.ts';
import { check, type Finding, fetchOrAdvise, skipped } from './finding.ts';

/** Undefined if the model is there. Otherwise checks that it can be downloaded, and downloads nothing. */
async function checkDownload(model: LocalModel, settings: RawSettings): Promise<string | undefined> {
  if ((await model.missingFiles()).length === 0) return undefined;
  const { MODELS_DIR: folder, HF_ENDPOINT: hub } = settings;
  await mkdir(folder, { recursive: true })
    .then(() => access(folder, constants.W_OK))
    .catch(() => {
      throw new SetupError(`${model.name} is not in ${folder}, and Remit may not write there. Set MODELS_DIR.`);
    });
  const advice = `Copy the files of ${model.name} to ${model.folder}, or set HF_ENDPOINT.`;
  const { status } = await fetchOrAdvise(`${hub}/api/models/${model.name}`, advice);
  if (status >= 400) throw new SetupError(`${hub} answered ${status} for ${model.name}. Check the model's name.`);
  return `${model.name} will be downloaded to ${model.folder} when it is first needed`;
}

export async function checkEmbeddings(settings: RawSettings): Promise<Finding> {
  const topic = 'Search by meaning';
  if (settings.EMBEDDINGS === 'off') return skipped(topic, 'EMBEDDINGS is off');
  return check(topic, async () => {
    const download = settings.EMBEDDINGS === 'local' && (await checkDownload(embeddingModel(settings), settings));
    if (download) return download;
    const embedder = createEmbedder(settings);
    const vectors = await embedder?.embed(['A test'], { isBackground: true }).finally(embedder.stop);
    return `${embedder?.model} gives vectors of ${vectors?.[0]?.length} numbers`;
  });
}

export async function checkTranscription(settings: RawSettings): Promise<Finding> {
  const topic = 'Dictation';
  if (settings.TRANSCRIPTION === 'off') return skipped(topic, 'TRANSCRIPTION is off');
  return check(topic, async () => {
    // It refuses settings that name no service.
    createTranscriber(settings)?.stop();
    if (settings.TRANSCRIPTION === 'provider') return 'goes to a provider, which was not tried';
    const model = speechModel(settings);
    return (await checkDownload(model, settings)) ?? `${model.name} is in ${model.folder}`;
  });
}
