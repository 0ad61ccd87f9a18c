import { useSyncExternalStore } from 'react';
import { useView } from './view';

const systemIsDark = window.matchMedia('(prefers-color-scheme: dark)');

export function isDark(): boolean {
  const { theme } = useView.getState();
  return theme ? theme === 'dark' : systemIsDark.matches;
}

function onThemeChange(listener: () => void): () => void {
  systemIsDark.addEventListener('change', listener);
  const unsubscribe = useView.subscribe(
    ({ theme }, before) => theme !== before.theme && listener(),
  );
  return () => {
    systemIsDark.removeEventListener('change', listener);
    unsubscribe();
  };
}

export function useIsDark(): boolean {
  return useSyncExternalStore(onThemeChange, isDark);
}

export function followTheme(): void {
  const apply = (): void => {
    document.documentElement.dataset.theme = isDark() ? 'dark' : 'light';
  };
  apply();
  onThemeChange(apply);
}
