import { useStored } from '../../ui/use-stored.ts';

export type Theme = 'system' | 'light' | 'dark';

const key = 'theme';

export function useTheme(): [Theme, (theme: Theme) => void] {
  return useStored<Theme>(localStorage, key, 'system');
}

/** Applies the chosen theme, now and whenever any tab changes it. */
export function syncTheme(): void {
  function apply(): void {
    const theme = localStorage.getItem(key) ?? 'system';
    if (document.documentElement.dataset.theme !== theme) document.documentElement.dataset.theme = theme;
  }
  apply();
  addEventListener('storage', apply);
}
