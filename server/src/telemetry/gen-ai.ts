import { type Span, SpanKind } from '@opentelemetry/api';
import { toAppError } from '../lib/errors.ts';
import type { Metrics } from './metrics.ts';
import type { Telemetry } from './telemetry.ts';
import { markFailed, type Traces } from './traces.ts';

const agentName = 'Remit';
const safetyCodes = ['PromptInjectionDetected', 'ContentPolicyViolation'];

function recordFailure(span: Span, error: unknown): string {
  const { code } = toAppError(error);
  markFailed(span, code);
  return code;
}

/** Spans by OpenTelemetry's GenAI conventions, without the optional attributes that hold content. */
export function observeAgent(
  traces: Traces,
  metrics: Metrics,
  provider: string,
): Pick<Telemetry, 'turn' | 'modelCall' | 'toolCall' | 'specialist'> {
  return {
    turn(work) {
      const attributes = {
        'gen_ai.operation.name': 'invoke_agent',
        'gen_ai.provider.name': provider,
        'gen_ai.agent.name': agentName,
      };
      return traces.within(`invoke_agent ${agentName}`, { attributes }, async (span) => {
        const started = performance.now();
        let outcome = 'ok';
        try {
          const reply = await work();
          span.setAttribute('gen_ai.conversation.id', reply.threadId);
          return reply;
        } catch (error) {
          outcome = recordFailure(span, error);
          if (safetyCodes.includes(outcome)) metrics.safetyBlocks.add(1, { reason: outcome });
          throw error;
        } finally {
          metrics.turns.record((performance.now() - started) / 1000, { outcome });
        }
      });
    },

    modelCall({ kind, name: model }, work) {
      if (kind === 'interpreter') return work(() => {});
      const attributes = {
        'gen_ai.operation.name': 'chat',
        'gen_ai.provider.name': provider,
        'gen_ai.request.model': model,
      };
      return traces.within(`chat ${model}`, { kind: SpanKind.CLIENT, attributes }, (span) =>
        work(({ inputTokens, outputTokens }) => {
          span.setAttributes({ 'gen_ai.usage.input_tokens': inputTokens, 'gen_ai.usage.output_tokens': outputTokens });
          metrics.tokens.add(inputTokens, { model, type: 'input' });
          metrics.tokens.add(outputTokens, { model, type: 'output' });
        }).catch((error) => {
          recordFailure(span, error);
          throw error;
        }),
      );
    },

    specialist(name, work) {
      const attributes = {
        'gen_ai.operation.name': 'invoke_agent',
        'gen_ai.provider.name': provider,
        'gen_ai.agent.name': name,
      };
      return traces.within(`invoke_agent ${name}`, { attributes }, (span) =>
        work().catch((error: unknown) => {
          recordFailure(span, error);
          throw error;
        }),
      );
    },
    toolCall(name, work) {
      const tool = name ?? 'unknown';
      const attributes = {
        'gen_ai.operation.name': 'execute_tool',
        'gen_ai.tool.name': tool,
        'gen_ai.tool.type': 'function',
      };
      return traces.within(`execute_tool ${tool}`, { attributes }, async (span) => {
        let outcome = 'ok';
        try {
          const result = await work();
          if ('error' in result) {
            outcome = String(result.error);
            markFailed(span, outcome);
          }
          return result;
        } catch (error) {
          outcome =
            (error as Error).name === 'ConfirmationRequired' ? 'AwaitingConfirmation' : recordFailure(span, error);
          throw error;
        } finally {
          metrics.toolCalls.add(1, { tool, outcome });
        }
      });
    },
  };
}
