import { useQuery } from '@tanstack/react-query';
import type { Assistant } from '../../../core/src/api/schemas/chat.ts';
import { useApi } from '../api/use-api.ts';

export function useAssistant(): Assistant | undefined {
  const api = useApi();
  return useQuery({ queryKey: ['assistant'], queryFn: () => api.get<Assistant>('/api/Chat/assistant') }).data;
}
